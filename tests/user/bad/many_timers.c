// cpus: 1
// options: -I lib --virtual-time
/* Timers that count CPU time, in many processes that use none, leave the CPU to others. The
 * clock follows the instructions, so the share does not depend on the host. */
#include "../support/survival.h"

#include <sys/time.h>

enum { PROCESSES = 480 };

static void *set_timers_and_wait(void *ready)
{
    const struct itimerval soon = {.it_value.tv_sec = 1};
    EXPECT(setitimer(ITIMER_VIRTUAL, &soon, NULL) == 0 && setitimer(ITIMER_PROF, &soon, NULL) == 0);
    for (timer_t timer; timer_create(CLOCK_MONOTONIC, NULL, &timer) == 0;)
        continue;
    EXPECT_OK(sem_post(ready));
    pause();
    return NULL;
}

static void expect_most_of_the_cpu(void)
{
    const long began = now_on(CLOCK_MONOTONIC), had = now_on(CLOCK_THREAD_CPUTIME_ID);
    while (now_on(CLOCK_MONOTONIC) < began + 30L * MILLISECOND)
        continue;
    long got = now_on(CLOCK_THREAD_CPUTIME_ID) - had, passed = now_on(CLOCK_MONOTONIC) - began;
    EXPECT(got > passed / 2);
}

int main(void)
{
    static pid_t children[PROCESSES];
    sem_t *ready = shared_memory(sizeof *ready);
    EXPECT_OK(sem_init(ready, true, 0));
    for (int i = 0; i < PROCESSES; i++) {
        children[i] = spawn(set_timers_and_wait, ready);
        EXPECT_OK(sem_wait(ready));
    }
    expect_most_of_the_cpu();
    for (int i = 0; i < PROCESSES; i++) {
        EXPECT_OK(kill(children[i], SIGKILL));
        EXPECT_EQUAL(reap(children[i]), -SIGKILL);
    }
}

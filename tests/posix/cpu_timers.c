// cpus: 1 2
// Timers that follow the CPU time of a process or of one thread.
#include "expect.h"

enum { BUDGET = 30 }; /* in milliseconds */

static bool has_rung(void)
{
    sigset_t set = only(SIGALRM);
    return sigtimedwait(&set, NULL, &(struct timespec){0}) == SIGALRM;
}

static void *use_up_budget(void *unused)
{
    while (now_on(CLOCK_THREAD_CPUTIME_ID) < 2L * BUDGET * MILLISECOND)
        continue;
    return unused;
}

static void test_timer(clockid_t clock, int flags)
{
    timer_t timer;
    struct timespec due = from_now(clock, BUDGET), delay = {0, BUDGET * MILLISECOND};
    EXPECT_OK(timer_create(clock, NULL, &timer));
    EXPECT_OK(
        timer_settime(timer, flags, &(struct itimerspec){.it_value = flags ? due : delay}, NULL));

    /* Neither sleep nor, for a thread's clock, another's work brings it nearer. */
    usleep(2 * BUDGET * 1000);
    if (clock == CLOCK_THREAD_CPUTIME_ID)
        in_thread(use_up_budget, NULL);
    while (!has_rung())
        continue;
    EXPECT(now_on(clock) >= nanoseconds_of(due));
    EXPECT_OK(timer_delete(timer));
}

int main(void)
{
    timer_t timer;
    mask_signal(SIG_BLOCK, SIGALRM);
    test_timer(CLOCK_PROCESS_CPUTIME_ID, 0);
    test_timer(CLOCK_PROCESS_CPUTIME_ID, TIMER_ABSTIME);
    test_timer(CLOCK_THREAD_CPUTIME_ID, 0);
    test_timer(CLOCK_THREAD_CPUTIME_ID, TIMER_ABSTIME);
    EXPECT_ERRNO(timer_create(9999, NULL, &timer), EINVAL);
    EXPECT_ERRNO(timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_signo = 0}, &timer),
                 EINVAL);
}

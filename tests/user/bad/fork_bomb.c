// cpus: 1 4
// options: -I lib --memory 32
/* A fork bomb leaves room for the shell to work, and one kill ends all of it. */
#include "../support/survival.h"

static atomic_int *refusal;

static _Noreturn void *explode(void *unused)
{
    (void)unused;
    for (;;) {
        if (system_call(SYS_fork) < 0)
            *refusal = true;
    }
}

ROUTINE(end_with_seven, 7)

int main(void)
{
    struct sched_param above = {.sched_priority = 1};
    refusal = shared_memory(sizeof *refusal);
    struct system_info before = starting_counts();
    pid_t bomb = spawn_in_job(0, explode, NULL);
    EXPECT_OK(pthread_setschedparam(pthread_self(), SCHED_RR, &above)); /* only to save time */
    WAIT_UNTIL(*refusal);
    EXPECT(system_now().processes > 50);
    EXPECT_EQUAL(reap(spawn(end_with_seven, NULL)), 7);
    EXPECT_OK(kill(-bomb, SIGINT));
    EXPECT_EQUAL(reap(bomb), -SIGINT);
    expect_no_leak(before);
}

// cpus: 1 4
// The parts of <sched.h> that need no privilege on Linux, and sysconf.
#include "expect.h"

static void test_policies(void)
{
    EXPECT(sched_get_priority_min(SCHED_OTHER) == 0 && sched_get_priority_max(SCHED_OTHER) == 0);
    EXPECT(sched_get_priority_min(SCHED_FIFO) == 1 && sched_get_priority_max(SCHED_RR) == 99);
    EXPECT_ERRNO(sched_get_priority_max(-1), EINVAL);

    struct sched_param parameters = {100};
    EXPECT_ERRNO(sched_setscheduler(0, SCHED_FIFO, &parameters), EINVAL);
    EXPECT_ERRNO(sched_setparam(0, &parameters), EINVAL);
    EXPECT_EQUAL(pthread_setschedparam(pthread_self(), 999, &parameters), EINVAL);
    EXPECT_EQUAL(pthread_setschedprio(pthread_self(), 1), EINVAL);
    EXPECT_ERRNO(sched_getparam(__INT_MAX__, &parameters), ESRCH);
    EXPECT_ERRNO(sched_getscheduler(-1), EINVAL);
    EXPECT(sched_getparam(getpid(), &parameters) == 0 && parameters.sched_priority == 0);
    EXPECT_EQUAL(sched_getscheduler(0), SCHED_OTHER);
}

ROUTINE(current_cpu, sched_getcpu())

static void test_cpu(int cpu, const cpu_set_t *allowed)
{
    cpu_set_t only;
    CPU_ZERO(&only);
    EXPECT_ERRNO(sched_setaffinity(0, sizeof only, &only), EINVAL);
    CPU_SET(cpu, &only);

    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    EXPECT_OK(pthread_attr_setaffinity_np(&attributes, sizeof only, &only));
    EXPECT_OK(pthread_create(&thread, &attributes, current_cpu, NULL));
    EXPECT_EQUAL(finish(thread), cpu);
    pthread_attr_destroy(&attributes);

    cpu_set_t found;
    EXPECT_OK(pthread_setaffinity_np(pthread_self(), sizeof only, &only));
    EXPECT_OK(pthread_getaffinity_np(pthread_self(), sizeof found, &found));
    EXPECT(CPU_EQUAL(&found, &only) && CPU_COUNT(&found) == 1);
    EXPECT(sched_getcpu() == cpu && in_thread(current_cpu, NULL) == cpu);
    EXPECT_OK(sched_setaffinity(0, sizeof *allowed, allowed));
}

int main(void)
{
    test_policies();

    cpu_set_t allowed;
    EXPECT_OK(sched_getaffinity(0, sizeof allowed, &allowed));
    EXPECT(CPU_COUNT(&allowed) >= 1 && CPU_COUNT(&allowed) <= sysconf(_SC_NPROCESSORS_ONLN));
    for (int cpu = 0; cpu < CPU_SETSIZE; cpu++)
        if (CPU_ISSET(cpu, &allowed))
            test_cpu(cpu, &allowed);

    EXPECT(sysconf(_SC_THREADS) > 0 && sysconf(_SC_PAGESIZE) == 4096);
    EXPECT(_POSIX_TIMERS > 0 && sysconf(_SC_TIMERS) > 0 && sysconf(_SC_DELAYTIMER_MAX) >= 32);
    EXPECT(_POSIX_REALTIME_SIGNALS > 0 && sysconf(_SC_REALTIME_SIGNALS) > 0);
    EXPECT(_POSIX_MESSAGE_PASSING > 0 && sysconf(_SC_MESSAGE_PASSING) > 0);
    EXPECT_ERRNO(sysconf(-1), EINVAL);
    EXPECT_ERRNO(sysconf(9999), EINVAL);
}

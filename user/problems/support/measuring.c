/* Clocks, busy work, and threads with a chosen CPU and priority. */
#include "measuring.h"

#include <err.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

int online_cpus(void)
{
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int64_t read_nanoseconds(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000000000 + time.tv_nsec;
}

void burn_cpu(int turns)
{
    while (turns-- > 0)
        __asm__ volatile("");
}

pthread_t start_placed_thread(int cpu, int priority, void *(*body)(void *), void *argument)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, priority > 0 ? SCHED_FIFO : SCHED_OTHER);
    pthread_attr_setschedparam(&attributes, &(struct sched_param){priority});
    if (cpu != ON_ANY_CPU) {
        cpu_set_t cpus;
        CPU_ZERO(&cpus);
        CPU_SET(cpu, &cpus);
        pthread_attr_setaffinity_np(&attributes, sizeof cpus, &cpus);
    }

    pthread_t thread;
    int error = pthread_create(&thread, &attributes, body, argument);
    if (error)
        errx(1, "cannot start a thread: %s", strerror(error));
    pthread_attr_destroy(&attributes);
    return thread;
}

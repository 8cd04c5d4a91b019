/* System calls that sleep, or tell the time. */
#include "dev/clock.h"
#include "sched/scheduler.h"
#include "syscall/syscall.h"

long sys_sleep(uint64_t time, int is_delay)
{
    uint64_t deadline = time;
    if (is_delay && __builtin_add_overflow(time, clock_now(), &deadline))
        deadline = DEADLINE_NEVER;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    enum wait_result result = thread_sleep(limit);
    return result == WAIT_TIMED_OUT ? 0 : wait_error(result);
}

static uint64_t process_cpu_time(void)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    uint64_t time = process_current()->cpu_time;
    list_for_each (thread, &process_current()->threads, struct thread, process_link)
        time += thread_cpu_time(thread);
    mutex_release(&process_lock);
    return time;
}

long sys_clock(int clock)
{
    switch (clock) {
    case CLOCK_SINCE_BOOT:
        return (long)clock_now();
    case CLOCK_BOOT_DATE:
        return (long)clock_boot_date();
    case CLOCK_THREAD_CPU:
        return (long)thread_cpu_time(thread_current());
    case CLOCK_PROCESS_CPU:
        return (long)process_cpu_time();
    default:
        return -EINVAL;
    }
}

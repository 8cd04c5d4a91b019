/* System calls that sleep, or tell the time. */
#include "base/clock.h"
#include "proc/calls.h"
#include "proc/signal.h"
#include "sched/scheduler.h"

long sys_sleep(uint64_t time, int is_delay, user_address left)
{
    uint64_t deadline = time;
    if (is_delay && __builtin_add_overflow(time, clock_now(), &deadline))
        deadline = DEADLINE_NEVER;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    enum wait_result result = thread_sleep(limit);
    if (result == WAIT_INTERRUPTED) {
        struct trap_frame *frame = context_user_frame(&thread_current()->context);
        frame->rdi = deadline; /* in case the call is started again */
        frame->rsi = false;
        uint64_t now = clock_now(), rest = deadline > now ? deadline - now : 0;
        if (left != 0 && !copy_to_user(left, &rest, sizeof rest))
            return -EFAULT;
    }
    if (result == WAIT_TIMED_OUT && signal_hooks != NULL)
        signal_hooks->sleep_ended();
    return result == WAIT_TIMED_OUT ? 0 : wait_error(result);
}

static uint64_t own_cpu_time(void)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    uint64_t time = process_cpu_time(process_current());
    mutex_release(&process_lock);
    return time;
}

long sys_clock(int clock)
{
    switch (clock) {
    case CLOCK_SINCE_BOOT:
        return (long)clock_now();
    case CLOCK_BOOT_DATE:
        return (long)clock_boot_date;
    case CLOCK_THREAD_CPU:
        return (long)thread_cpu_time(thread_current());
    case CLOCK_PROCESS_CPU:
        return (long)own_cpu_time();
    case CLOCK_CHILDREN_CPU:
        return (long)atomic_load(&process_current()->children_cpu_time);
    default:
        return -EINVAL;
    }
}

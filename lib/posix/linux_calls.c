/* `syscall`, for the calls of Linux's that programs make by number. Baton's numbers differ. */
#include "posix/deadline.h"
#include "posix/thread.h"

#include <asm/unistd.h>
#include <linux/futex.h>
#include <stdarg.h>
#include <unistd.h>

static long futex(long word, int operation, int value, const struct timespec *timeout)
{
    operation &= ~FUTEX_PRIVATE_FLAG;
    if (operation == FUTEX_WAKE) /* Linux wakes one even when asked for none */
        return system_call(SYS_address_wake, word, value > 0 ? value : 1);
    if (operation != FUTEX_WAIT)
        return -ENOSYS;
    uint64_t deadline = DEADLINE_NEVER;
    if (timeout && __baton_deadline_after(timeout, &deadline) != 0)
        return -EINVAL;
    return system_call(SYS_address_wait, word, (unsigned)value, deadline);
}

static long get_cpu(unsigned *cpu, unsigned *node)
{
    struct thread_schedule schedule = {0};
    system_call(SYS_thread_get_schedule, 0, &schedule);
    if (cpu)
        *cpu = (unsigned)schedule.cpu;
    if (node)
        *node = 0;
    return 0;
}

static long translate(long number, long a, long b, long c, long d)
{
    switch (number) {
    case __NR_read:
        return cancellation_point(system_call(SYS_read, a, b, c));
    case __NR_write:
        return cancellation_point(system_call(SYS_write, a, b, c));
    case __NR_sched_yield:
        return system_call(SYS_yield);
    case __NR_getpid:
        return system_call(SYS_getpid);
    case __NR_getppid:
        return system_call(SYS_getppid);
    case __NR_gettid:
        return this_thread_id();
    case __NR_kill:
        return system_call(SYS_kill, a, b);
    case __NR_tkill:
        return system_call(SYS_signal_thread, a, b);
    case __NR_tgkill:
        return (int)a == system_call(SYS_getpid) ? system_call(SYS_signal_thread, b, c) : -ESRCH;
    case __NR_futex:
        return futex(a, (int)b, (int)c, (const struct timespec *)d);
    case __NR_exit_group:
        return system_call(SYS_exit, a);
    case __NR_getcpu:
        return get_cpu((unsigned *)a, (unsigned *)b);
    default:
        return -ENOSYS;
    }
}

/* Four arguments travel in registers, so it does no harm to read more than were given. */
PUBLIC long syscall(long number, ...)
{
    va_list list;
    va_start(list, number);
    long a = va_arg(list, long), b = va_arg(list, long);
    long c = va_arg(list, long), d = va_arg(list, long);
    va_end(list);
    return __baton_with_errno(translate(number, a, b, c, d));
}

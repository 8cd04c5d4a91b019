/* Looking at the running system, and controlling jobs and the terminal. */
#include "posix/internal.h"

#include <baton/system.h>

/* The kernel fills the public structures directly. If its own change, copy the fields here. */
#define SAME_LAYOUT(public, private, last)                                                         \
    _Static_assert(sizeof(public) == sizeof(private) &&                                            \
                       offsetof(public, last) == offsetof(private, last),                          \
                   #public " must match " #private)

SAME_LAYOUT(baton_system_info_t, struct system_info, kernel_objects);
SAME_LAYOUT(baton_thread_info_t, struct thread_info, waits_for);
SAME_LAYOUT(baton_lock_info_t, struct lock_info, contentions);
SAME_LAYOUT(baton_program_info_t, struct program_info, size);

static int list(enum system_call_number call, void *rows, int capacity, int *count)
{
    long result = system_call(call, rows, capacity);
    *count = result < 0 ? 0 : (int)result;
    return error_of(result);
}

int baton_system_info(baton_system_info_t *info)
{
    return error_of(system_call(SYS_system_info, info));
}

int baton_list_threads(baton_thread_info_t *rows, int capacity, int *count)
{
    return list(SYS_list_threads, rows, capacity, count);
}

int baton_list_locks(baton_lock_info_t *rows, int capacity, int *count)
{
    return list(SYS_list_locks, rows, capacity, count);
}

int baton_list_programs(baton_program_info_t *rows, int capacity, int *count)
{
    return list(SYS_list_programs, rows, capacity, count);
}

int baton_thread_usage(pid_t thread, baton_thread_usage_t *usage)
{
    struct thread_schedule schedule = {0};
    int error = error_of(system_call(SYS_thread_get_schedule, thread, &schedule));
    if (!error)
        *usage = (baton_thread_usage_t){.priority = schedule.priority,
                                        .effective_priority = schedule.effective_priority,
                                        .cpu = schedule.cpu,
                                        .sleeps = schedule.sleeps,
                                        .switches = schedule.switches};
    return error;
}

int baton_job_enter(pid_t job)
{
    return error_of(system_call(SYS_job_enter, job));
}

int baton_job_foreground(pid_t job)
{
    return error_of(system_call(SYS_job_foreground, job));
}

int baton_terminal_raw(int raw)
{
    return error_of(system_call(SYS_terminal_raw, raw));
}

int baton_poweroff(void)
{
    return error_of(system_call(SYS_poweroff));
}

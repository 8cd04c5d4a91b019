/* The system's limits and options. */
#include "common/unix/signal_abi.h"
#include "posix/internal.h"
#include "posix/pages.h"

#include <limits.h>
#include <sys/sysinfo.h>
#include <unistd.h>

enum { NO_LIMIT = -1, UNSUPPORTED = -1 };

static const int fixed_values[] = {
    [_SC_ARG_MAX] = ARGUMENT_LIMIT,
    [_SC_CHILD_MAX] = PROCESS_LIMIT,
    [_SC_CLK_TCK] = 100,
    [_SC_LEVEL1_DCACHE_LINESIZE] = 64,
    [_SC_OPEN_MAX] = DESCRIPTOR_LIMIT,
    [_SC_PAGESIZE] = PAGE_SIZE,
    [_SC_SEM_VALUE_MAX] = SEM_VALUE_MAX,
    [_SC_THREAD_DESTRUCTOR_ITERATIONS] = PTHREAD_DESTRUCTOR_ITERATIONS,
    [_SC_THREAD_KEYS_MAX] = PTHREAD_KEYS_MAX,
    [_SC_THREAD_STACK_MIN] = PTHREAD_STACK_MIN,
    [_SC_THREAD_THREADS_MAX] = THREAD_LIMIT,
    [_SC_GETGR_R_SIZE_MAX] = 1024,
    [_SC_GETPW_R_SIZE_MAX] = 1024,
    [_SC_HOST_NAME_MAX] = HOST_NAME_MAX,
    [_SC_IOV_MAX] = 1024,
    [_SC_LINE_MAX] = LINE_MAX,
    [_SC_LOGIN_NAME_MAX] = LOGIN_NAME_MAX,
    [_SC_MQ_PRIO_MAX] = MQ_PRIO_MAX,
    [_SC_NGROUPS_MAX] = NGROUPS_MAX,
    [_SC_RTSIG_MAX] = RTSIG_MAX,
    [_SC_STREAM_MAX] = DESCRIPTOR_LIMIT,
    [_SC_TTY_NAME_MAX] = TTY_NAME_MAX,
    [_SC_SIGQUEUE_MAX] = QUEUED_SIGNAL_LIMIT,
    [_SC_TIMER_MAX] = ALARM_LIMIT - INTERVAL_TIMERS,
    [_SC_DELAYTIMER_MAX] = INT_MAX,
    [_SC_ATEXIT_MAX] = NO_LIMIT,
    [_SC_MQ_OPEN_MAX] = NO_LIMIT,
    [_SC_SEM_NSEMS_MAX] = NO_LIMIT,
    [_SC_ASYNCHRONOUS_IO] = UNSUPPORTED,
    [_SC_JOB_CONTROL] = UNSUPPORTED,
    [_SC_MEMORY_PROTECTION] = UNSUPPORTED,
    [_SC_MESSAGE_PASSING] = _POSIX_MESSAGE_PASSING,
    [_SC_FSYNC] = _POSIX_VERSION,
    [_SC_MEMLOCK] = _POSIX_VERSION,
    [_SC_SAVED_IDS] = true,
    [_SC_XOPEN_VERSION] = _XOPEN_VERSION,
    [_SC_REALTIME_SIGNALS] = _POSIX_REALTIME_SIGNALS,
    [_SC_TIMERS] = _POSIX_TIMERS,
    [_SC_BARRIERS] = _POSIX_BARRIERS,
    [_SC_CLOCK_SELECTION] = _POSIX_CLOCK_SELECTION,
    [_SC_CPUTIME] = _POSIX_CPUTIME,
    [_SC_MAPPED_FILES] = _POSIX_MAPPED_FILES,
    [_SC_MONOTONIC_CLOCK] = _POSIX_MONOTONIC_CLOCK,
    [_SC_PRIORITY_SCHEDULING] = _POSIX_PRIORITY_SCHEDULING,
    [_SC_READER_WRITER_LOCKS] = _POSIX_READER_WRITER_LOCKS,
    [_SC_SEMAPHORES] = _POSIX_SEMAPHORES,
    [_SC_SHARED_MEMORY_OBJECTS] = _POSIX_SHARED_MEMORY_OBJECTS,
    [_SC_SPIN_LOCKS] = _POSIX_SPIN_LOCKS,
    [_SC_THREADS] = _POSIX_THREADS,
    [_SC_THREAD_ATTR_STACKADDR] = _POSIX_THREAD_ATTR_STACKADDR,
    [_SC_THREAD_ATTR_STACKSIZE] = _POSIX_THREAD_ATTR_STACKSIZE,
    [_SC_THREAD_CPUTIME] = _POSIX_THREAD_CPUTIME,
    [_SC_THREAD_PRIORITY_SCHEDULING] = _POSIX_THREAD_PRIORITY_SCHEDULING,
    [_SC_THREAD_PRIO_INHERIT] = _POSIX_THREAD_PRIO_INHERIT,
    [_SC_THREAD_PRIO_PROTECT] = _POSIX_THREAD_PRIO_PROTECT,
    [_SC_THREAD_PROCESS_SHARED] = _POSIX_THREAD_PROCESS_SHARED,
    [_SC_THREAD_SAFE_FUNCTIONS] = _POSIX_THREAD_SAFE_FUNCTIONS,
    [_SC_TIMEOUTS] = _POSIX_TIMEOUTS,
    [_SC_VERSION] = _POSIX_VERSION,
};

PUBLIC long sysconf(int name)
{
    if (name == _SC_NPROCESSORS_CONF || name == _SC_NPROCESSORS_ONLN)
        return __baton_program.cpu_count;
    if (name == _SC_PHYS_PAGES || name == _SC_AVPHYS_PAGES) {
        struct system_info info = {0};
        system_call(SYS_system_info, &info);
        return (long)(name == _SC_PHYS_PAGES ? info.total_pages : info.free_pages);
    }
    bool known = (size_t)name < sizeof fixed_values / sizeof *fixed_values && fixed_values[name];
    return known ? fixed_values[name] : status_of(EINVAL);
}

PUBLIC long pathconf(const char *path, int name)
{
    static const int limits[] = {
        [_PC_NAME_MAX] = NAME_MAX, [_PC_PATH_MAX] = PATH_MAX, [_PC_PIPE_BUF] = PIPE_BUF};
    if (*path == '\0')
        return status_of(ENOENT);
    bool known = (size_t)name < sizeof limits / sizeof *limits && limits[name];
    return known ? limits[name] : status_of(EINVAL);
}

PUBLIC int getpagesize(void)
{
    return PAGE_SIZE;
}

PUBLIC int getdtablesize(void)
{
    return DESCRIPTOR_LIMIT;
}

PUBLIC int get_nprocs(void)
{
    return __baton_program.cpu_count;
}

PUBLIC int get_nprocs_conf(void)
{
    return __baton_program.cpu_count;
}

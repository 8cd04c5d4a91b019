/* A process's limits and its nice value. The library remembers them, and nothing enforces them. */
#include "posix/internal.h"
#include "posix/user.h"

#include <sys/resource.h>
#include <unistd.h>

#define UNLIMITED                                                                                  \
    {                                                                                              \
        RLIM_INFINITY, RLIM_INFINITY                                                               \
    }

static struct library_lock lock;
static int niceness;

/* They start as the kernel's own limits, which are fixed. */
static struct rlimit limits[RLIM_NLIMITS] = {
    [RLIMIT_CPU] = UNLIMITED,
    [RLIMIT_FSIZE] = UNLIMITED,
    [RLIMIT_DATA] = UNLIMITED,
    [RLIMIT_STACK] = {MAIN_STACK_SIZE, RLIM_INFINITY},
    [RLIMIT_CORE] = {0, RLIM_INFINITY},
    [RLIMIT_RSS] = UNLIMITED,
    [RLIMIT_NPROC] = {PROCESS_LIMIT, PROCESS_LIMIT},
    [RLIMIT_NOFILE] = {DESCRIPTOR_LIMIT, DESCRIPTOR_LIMIT},
    [RLIMIT_MEMLOCK] = UNLIMITED,
    [RLIMIT_AS] = UNLIMITED,
    [RLIMIT_LOCKS] = UNLIMITED,
    [RLIMIT_SIGPENDING] = UNLIMITED,
    [RLIMIT_MSGQUEUE] = UNLIMITED,
    [RLIMIT_RTPRIO] = {PRIORITY_MAX, PRIORITY_MAX},
    [RLIMIT_RTTIME] = UNLIMITED,
};

PUBLIC int getrlimit(int resource, struct rlimit *limit)
{
    if (resource < 0 || resource >= RLIM_NLIMITS)
        return status_of(EINVAL);
    library_lock_acquire(&lock);
    *limit = limits[resource];
    library_lock_release(&lock);
    return 0;
}

PUBLIC int setrlimit(int resource, const struct rlimit *limit)
{
    if (resource < 0 || resource >= RLIM_NLIMITS || limit->rlim_cur > limit->rlim_max)
        return status_of(EINVAL);
    library_lock_acquire(&lock);
    bool allowed = limit->rlim_max <= limits[resource].rlim_max || __baton_user.effective == ROOT;
    if (allowed)
        limits[resource] = *limit;
    library_lock_release(&lock);
    return status_of(allowed ? 0 : EPERM);
}

static bool set_niceness(long wanted)
{
    int value = wanted < PRIO_MIN ? PRIO_MIN : wanted >= PRIO_MAX ? PRIO_MAX - 1 : (int)wanted;
    bool allowed = value >= niceness || __baton_user.effective == ROOT;
    if (allowed)
        niceness = value;
    return allowed;
}

static bool is_caller(int kind, id_t id)
{
    return id == 0 || (kind == PRIO_PROCESS && id == system_call(SYS_getpid));
}

static int check_target(int kind, id_t id)
{
    if (kind < PRIO_PROCESS || kind > PRIO_USER)
        return status_of(EINVAL);
    if (is_caller(kind, id))
        return 0;
    int pid = kind == PRIO_PGRP ? -(int)id : (int)id;
    return status_of(kind != PRIO_USER && system_call(SYS_kill, pid, 0) != -ESRCH ? 0 : ESRCH);
}

PUBLIC int getpriority(int kind, id_t id)
{
    if (check_target(kind, id) < 0)
        return -1;
    return is_caller(kind, id) ? niceness : 0;
}

PUBLIC int setpriority(int kind, id_t id, int value)
{
    if (check_target(kind, id) < 0)
        return -1;
    return status_of(!is_caller(kind, id) || set_niceness(value) ? 0 : EACCES);
}

PUBLIC int nice(int change)
{
    return set_niceness((long)niceness + change) ? niceness : status_of(EPERM);
}

/* Policies, priorities and affinity: by process in <sched.h>, and by thread in <pthread.h>.
 *
 * As on Linux, a pid names that process's first thread, and 0 the caller.
 */
#include "posix/thread.h"

#include <string.h>

enum { SAME_POLICY = -1, TURN_NANOSECONDS = 10 * 1000 * 1000 };

static int concurrency;

static bool is_real_time(int policy)
{
    return policy == SCHED_FIFO || policy == SCHED_RR;
}

bool __baton_priority_valid(int policy, int priority)
{
    if (is_real_time(policy))
        return priority >= 1 && priority <= PRIORITY_MAX;
    return policy == SCHED_OTHER && priority == PRIORITY_DEFAULT;
}

static uint32_t all_cpus(void)
{
    return (1U << __baton_program.cpu_count) - 1;
}

uint32_t __baton_affinity_from(size_t size, const cpu_set_t *set)
{
    uint32_t affinity = 0;
    memcpy(&affinity, set, size < sizeof affinity ? size : sizeof affinity);
    return affinity & all_cpus();
}

int __baton_affinity_to(uint32_t affinity, size_t size, cpu_set_t *set)
{
    if (size < sizeof *set)
        return EINVAL;
    set->__bits = affinity & all_cpus();
    return 0;
}

int __baton_cpu_set_count(const cpu_set_t *set)
{
    int count = 0;
    for (int cpu = 0; cpu < CPU_SETSIZE; cpu++)
        count += CPU_ISSET(cpu, set);
    return count;
}

static int get_schedule(int id, struct thread_schedule *schedule)
{
    *schedule = (struct thread_schedule){0};
    return id < 0 ? EINVAL : error_of(system_call(SYS_thread_get_schedule, id, schedule));
}

static int get_priority(int id, int *policy, struct sched_param *parameters)
{
    struct thread_schedule schedule;
    int error = parameters ? get_schedule(id, &schedule) : EINVAL;
    if (error)
        return error;
    *policy = schedule.policy;
    parameters->sched_priority = schedule.priority;
    return 0;
}

static int set_priority(int id, int policy, const struct sched_param *parameters)
{
    struct thread_schedule schedule;
    int error = parameters ? get_schedule(id, &schedule) : EINVAL;
    if (error)
        return error;
    if (policy != SAME_POLICY)
        schedule.policy = policy;
    schedule.priority = parameters->sched_priority;
    if (!__baton_priority_valid(schedule.policy, schedule.priority))
        return EINVAL;
    return error_of(system_call(SYS_thread_set_schedule, id, &schedule));
}

static int get_affinity(int id, size_t size, cpu_set_t *set)
{
    struct thread_schedule schedule;
    int error = get_schedule(id, &schedule);
    return error ? error : __baton_affinity_to(schedule.affinity, size, set);
}

static int set_affinity(int id, size_t size, const cpu_set_t *set)
{
    struct thread_schedule schedule;
    int error = get_schedule(id, &schedule);
    if (error)
        return error;
    schedule.affinity = __baton_affinity_from(size, set);
    if (!schedule.affinity)
        return EINVAL;
    return error_of(system_call(SYS_thread_set_schedule, id, &schedule));
}

PUBLIC int sched_yield(void)
{
    system_call(SYS_yield);
    return 0;
}

PUBLIC int sched_get_priority_min(int policy)
{
    if (is_real_time(policy))
        return 1;
    return policy == SCHED_OTHER ? PRIORITY_DEFAULT : status_of(EINVAL);
}

PUBLIC int sched_get_priority_max(int policy)
{
    return is_real_time(policy) ? PRIORITY_MAX : sched_get_priority_min(policy);
}

PUBLIC int sched_getparam(pid_t pid, struct sched_param *parameters)
{
    int policy;
    return status_of(get_priority(pid, &policy, parameters));
}

PUBLIC int sched_setparam(pid_t pid, const struct sched_param *parameters)
{
    return status_of(set_priority(pid, SAME_POLICY, parameters));
}

PUBLIC int sched_getscheduler(pid_t pid)
{
    struct thread_schedule schedule;
    int error = get_schedule(pid, &schedule);
    return error ? status_of(error) : schedule.policy;
}

/* POSIX has this return the former policy. Programs test for Linux's 0, so it returns that. */
PUBLIC int sched_setscheduler(pid_t pid, int policy, const struct sched_param *parameters)
{
    return status_of(policy < 0 ? EINVAL : set_priority(pid, policy, parameters));
}

PUBLIC int sched_rr_get_interval(pid_t pid, struct timespec *interval)
{
    struct thread_schedule schedule;
    int error = get_schedule(pid, &schedule);
    if (!error)
        *interval = (struct timespec){0, schedule.policy == SCHED_FIFO ? 0 : TURN_NANOSECONDS};
    return status_of(error);
}

PUBLIC int sched_getaffinity(pid_t pid, size_t size, cpu_set_t *set)
{
    return status_of(get_affinity(pid, size, set));
}

PUBLIC int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *set)
{
    return status_of(set_affinity(pid, size, set));
}

PUBLIC int sched_getcpu(void)
{
    struct thread_schedule schedule;
    get_schedule(0, &schedule);
    return schedule.cpu;
}

PUBLIC int pthread_yield(void)
{
    return sched_yield();
}

PUBLIC int pthread_getschedparam(pthread_t handle, int *policy, struct sched_param *parameters)
{
    int id = __baton_id_of(handle);
    return id ? get_priority(id, policy, parameters) : ESRCH;
}

PUBLIC int pthread_setschedparam(pthread_t handle, int policy, const struct sched_param *parameters)
{
    int id = __baton_id_of(handle);
    if (!id)
        return ESRCH;
    return policy < 0 ? EINVAL : set_priority(id, policy, parameters);
}

PUBLIC int pthread_setschedprio(pthread_t handle, int priority)
{
    int id = __baton_id_of(handle);
    return id ? set_priority(id, SAME_POLICY, &(struct sched_param){priority}) : ESRCH;
}

PUBLIC int pthread_getaffinity_np(pthread_t handle, size_t size, cpu_set_t *set)
{
    int id = __baton_id_of(handle);
    return id ? get_affinity(id, size, set) : ESRCH;
}

PUBLIC int pthread_setaffinity_np(pthread_t handle, size_t size, const cpu_set_t *set)
{
    int id = __baton_id_of(handle);
    return id ? set_affinity(id, size, set) : ESRCH;
}

/* The level is a hint with no effect, since every thread is the kernel's. */
PUBLIC int pthread_setconcurrency(int level)
{
    if (level < 0)
        return EINVAL;
    __atomic_store_n(&concurrency, level, __ATOMIC_RELAXED);
    return 0;
}

PUBLIC int pthread_getconcurrency(void)
{
    return __atomic_load_n(&concurrency, __ATOMIC_RELAXED);
}

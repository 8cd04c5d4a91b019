/* System calls on threads and their scheduling. */
#include "arch/atomic.h"
#include "base/report.h"
#include "ipc/object.h"
#include "proc/calls.h"
#include "proc/user_thread.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "spin/interrupts.h"
#include <sched.h>
#include <string.h>

static bool is_valid(const struct thread_schedule *schedule)
{
    return schedule->priority >= 0 && schedule->priority <= PRIORITY_MAX &&
           (schedule->policy == SCHED_OTHER || schedule->policy == SCHED_FIFO ||
            schedule->policy == SCHED_RR) &&
           (schedule->affinity & ((1u << cpu_count) - 1)) != 0;
}

/* A started thread of the caller's process, or with `whole_job` of its job, with a reference. */
static struct thread *find_fellow(int id, bool whole_job)
{
    const struct thread *self = thread_current();
    struct thread *thread = thread_find(id);
    if (thread == NULL || thread->pid == self->pid ||
        (whole_job && thread->pid != 0 && thread->job == self->job))
        return thread;
    thread_release(thread);
    return NULL;
}

long sys_thread_create(user_address start)
{
    struct thread_start given;
    if (!copy_from_user(&given, start, sizeof given))
        return -EFAULT;
    if (given.entry >= USER_TOP || given.block >= USER_TOP || given.stack_top >= USER_TOP ||
        (!given.inherit && !is_valid(&given.schedule)))
        return -EINVAL;
    return user_thread_create(&given);
}

long sys_thread_exit(void)
{
    user_thread_exit();
}

long sys_thread_join(int id, uint64_t deadline)
{
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    if (id == thread_current()->id)
        return -EDEADLK;
    struct thread *thread = find_fellow(id, false);
    if (thread == NULL)
        return 0;
    long result = wait_error(thread_await(thread, limit));
    thread_release(thread);
    return result;
}

long sys_thread_id(void)
{
    return thread_current()->id;
}

long sys_thread_set_block(user_address block)
{
    if (block >= USER_TOP)
        return -EINVAL;
    interrupts_disable();
    thread_current()->context.thread_block = block;
    write_msr(MSR_FS_BASE, block);
    interrupts_restore();
    return 0;
}

long sys_thread_set_name(int id, user_address name)
{
    char text[sizeof thread_current()->name] = "";
    long length = copy_string_from_user(text, name, sizeof text);
    if (length < 0)
        return length == -EFAULT ? -EFAULT : -ERANGE;
    struct thread *thread = find_fellow(id, false);
    if (thread == NULL)
        return -ESRCH;
    report_clean(text);
    memcpy(thread->name, text, sizeof text); /* its last byte stays 0, whoever else reads it */
    thread->user->is_named = true;
    thread_release(thread);
    return 0;
}

long sys_thread_get_name(int id, user_address buffer)
{
    struct thread *thread = find_fellow(id, false);
    if (thread == NULL)
        return -ESRCH;
    long result = give_to_user(buffer, thread->name, sizeof thread->name);
    thread_release(thread);
    return result;
}

long sys_thread_cancel(int id)
{
    struct thread *thread = find_fellow(id, false);
    if (thread == NULL)
        return -ESRCH;
    thread_stop(thread, WAIT_CANCELLABLE);
    thread_release(thread);
    return 0;
}

long sys_thread_get_schedule(int id, user_address schedule)
{
    struct thread *thread = find_fellow(id != 0 ? id : thread_current()->id, true);
    if (thread == NULL)
        return -ESRCH;
    spinlock_acquire(&thread->wait.pin);
    struct thread_schedule found = {
        .priority = thread->base_priority,
        .policy = thread->policy,
        .affinity = thread->affinity & ((1u << cpu_count) - 1),
        .effective_priority = thread->priority,
        .cpu = thread_cpu(thread),
        .held_up = object_waited_on(thread) != NULL,
        .sleeps = thread->sleeps,
        .switches = thread->switches,
    };
    spinlock_release(&thread->wait.pin);
    thread_release(thread);
    return give_to_user(schedule, &found, sizeof found);
}

long sys_thread_set_schedule(int id, user_address schedule)
{
    struct thread_schedule given;
    if (!copy_from_user(&given, schedule, sizeof given))
        return -EFAULT;
    if (!is_valid(&given))
        return -EINVAL;
    struct thread *thread = find_fellow(id != 0 ? id : thread_current()->id, true);
    if (thread == NULL)
        return -ESRCH;
    interrupts_disable(); /* all three change before the caller can be preempted by the result */
    atomic_store(&thread->policy, given.policy);
    thread_set_affinity(thread, given.affinity);
    thread_set_priority(thread, given.priority);
    interrupts_restore();
    thread_release(thread);
    return 0;
}

long sys_yield(void)
{
    thread_yield();
    return 0;
}

/* Sleeping and waking for every kind, and what each does when a process or a schedule ends. */
#include "unix/ipc/ipc.h"
#include "proc/extension.h"
#include "proc/process.h"
#include "sched/wait_error.h"
#include "unix/ipc/posix_queues.h"
#include "unix/ipc/semaphores.h"

struct mutex ipc_lock;
struct spinlock ipc_guard = SPINLOCK_INIT("IPC queues");

long ipc_sleep(struct wait_queue *queue, struct ipc_request *request,
               int (*describe)(const void *request, char *text, size_t size),
               struct wait_limit limit)
{
    struct thread *self = thread_current();
    spinlock_acquire(&ipc_guard);
    mutex_release(&ipc_lock);
    self->wait.describe = describe;
    enum wait_result waited = wait_queue_sleep_for(queue, &ipc_guard, request, limit);
    self->wait.describe = NULL;
    spinlock_release(&ipc_guard);
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    return waited == WAIT_OK ? request->result : wait_error(waited);
}

void ipc_wake(struct wait_queue *queue, struct thread *waiter, long result)
{
    ((struct ipc_request *)waiter->wait.request)->result = result;
    wait_queue_wake(queue, waiter);
}

void ipc_wake_all(struct wait_queue *queue, long result)
{
    spinlock_acquire(&ipc_guard);
    wait_queue_for_each (waiter, queue)
        ipc_wake(queue, waiter, result);
    spinlock_release(&ipc_guard);
}

bool ipc_is_open_to_others(bool is_public)
{
    return is_public && thread_current()->job != FIRST_JOB;
}

struct wait_limit ipc_limit(struct wait_limit limit, bool is_public)
{
    if (ipc_is_open_to_others(is_public))
        limit.flags |= WAIT_OUTSIDE;
    return limit;
}

static void process_execs(struct process *process)
{
    (void)process;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    table_sweep();
    mutex_release(&ipc_lock);
}

static void process_ends(struct process *process)
{
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    semaphores_undo(process->pid);
    table_sweep();
    mutex_release(&ipc_lock);
}

static void reset(void)
{
    table_reset();
    posix_queues_reset();
}

void ipc_init(void)
{
    static struct extension extension = {
        .process_execs = process_execs, .process_ends = process_ends, .reset = reset};
    mutex_init(&ipc_lock, "IPC");
    extension_register(&extension);
}

/* System calls on a POSIX message queue that is open. */
#include "proc/calls.h"
#include "unix/ipc/posix_queues.h"
#include "unix/signals/signals.h"
#include <mqueue.h>

/* Takes ipc_lock if the descriptor is a queue's, and only then. */
static struct file *lock_queue(int descriptor)
{
    struct file *file = posix_queue_file(descriptor);
    if (file != NULL) {
        const struct posix_queue *queue = file->private;
        mutex_acquire(&ipc_lock, WAIT_FOREVER);
        use_name(queue->use_key, queue->label);
    }
    return file;
}

static long unlock_queue(struct file *file, long result)
{
    bool does_not_wait = atomic_load(&file->flags) & O_NONBLOCK;
    mutex_release(&ipc_lock);
    file_release(file);
    return result == -ETIMEDOUT && does_not_wait ? -EAGAIN : result;
}

static struct wait_limit limit_for(const struct file *file, struct wait_limit limit)
{
    if (atomic_load(&file->flags) & O_NONBLOCK)
        limit.deadline = DEADLINE_NOW;
    return ipc_limit(limit, ((const struct posix_queue *)file->private)->has_name);
}

static void send_notice(struct posix_queue *queue)
{
    siginfo_t info = {
        .si_signo = queue->notice.signal, .si_code = SI_MESGQ, .si_pid = thread_current()->pid};
    info.si_value.sival_ptr = (void *)queue->notice.value;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (process->pid != queue->notice.pid || info.si_signo == 0)
            continue;
        struct thread *thread = process_thread(process, queue->notice.thread_id);
        if (queue->notice.thread_id == 0 || thread != NULL)
            signal_send(process, thread, &info);
    }
    mutex_release(&process_lock);
    queue->notice.pid = 0;
}

static long send(struct file *file, user_address buffer, size_t size, unsigned priority,
                 struct wait_limit limit)
{
    struct posix_queue *queue = file->private;
    struct parcel *parcel;
    if (!file->writable || size > queue->message_size)
        return file->writable ? -EMSGSIZE : -EBADF;
    long result = parcel_from_user(buffer, size, &parcel);
    if (result < 0)
        return result;
    parcel->priority = priority;
    bool was_empty = queue->queue.count == 0;
    result = message_queue_send(&queue->queue, parcel, limit_for(file, limit));
    if (was_empty && queue->queue.count > 0 && queue->notice.pid != 0)
        send_notice(queue);
    file_announce_change();
    return result;
}

long sys_queue_send(int descriptor, user_address buffer, size_t size, unsigned priority,
                    uint64_t deadline)
{
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    if (priority >= MQ_PRIO_MAX)
        return -EINVAL;
    struct file *file = lock_queue(descriptor);
    return file != NULL ? unlock_queue(file, send(file, buffer, size, priority, limit)) : -EBADF;
}

static long receive(struct file *file, user_address buffer, size_t size, user_address priority,
                    struct wait_limit limit)
{
    struct posix_queue *queue = file->private;
    struct parcel *parcel;
    if (!file->readable || size < queue->message_size)
        return file->readable ? -EMSGSIZE : -EBADF;
    long result =
        message_queue_receive(&queue->queue, (struct choice){0}, &parcel, limit_for(file, limit));
    if (result < 0)
        return result;
    bool copied =
        parcel_to_user(parcel, buffer, parcel->size) &&
        (priority == 0 || copy_to_user(priority, &parcel->priority, sizeof parcel->priority));
    result = message_queue_settle(&queue->queue, parcel, copied ? (long)parcel->size : -EFAULT);
    file_announce_change();
    return result;
}

long sys_queue_receive(int descriptor, user_address buffer, size_t size, user_address priority,
                       uint64_t deadline)
{
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    struct file *file = lock_queue(descriptor);
    return file != NULL ? unlock_queue(file, receive(file, buffer, size, priority, limit)) : -EBADF;
}

long sys_queue_attributes(int descriptor, user_address attributes, user_address old)
{
    struct mq_attr wanted = {0};
    if (attributes != 0 && !copy_from_user(&wanted, attributes, sizeof wanted))
        return -EFAULT;
    if (wanted.mq_flags & ~O_NONBLOCK)
        return -EINVAL;
    struct file *file = lock_queue(descriptor);
    if (file == NULL)
        return -EBADF;
    const struct posix_queue *queue = file->private;
    struct mq_attr found = {atomic_load(&file->flags) & O_NONBLOCK, (long)queue->queue.most_count,
                            (long)queue->message_size, (long)queue->queue.count};
    use_value((int)queue->queue.count);
    if (attributes != 0)
        atomic_store(&file->flags, (int)wanted.mq_flags);
    return unlock_queue(file, old != 0 ? give_to_user(old, &found, sizeof found) : 0);
}

long sys_queue_notify(int descriptor, int signal, uint64_t value, int id)
{
    if (signal < -1 || signal >= NSIG)
        return -EINVAL;
    struct file *file = lock_queue(descriptor);
    if (file == NULL)
        return -EBADF;
    struct posix_queue *queue = file->private;
    int pid = thread_current()->pid;
    if (signal < 0 && queue->notice.pid == pid)
        queue->notice.pid = 0;
    if (signal < 0 || queue->notice.pid != 0)
        return unlock_queue(file, signal < 0 ? 0 : -EBUSY);
    queue->notice.pid = pid;
    queue->notice.thread_id = id;
    queue->notice.signal = signal;
    queue->notice.value = value;
    if (signal != 0)
        use_release(signal_key(process_current(), signal));
    return unlock_queue(file, 0);
}

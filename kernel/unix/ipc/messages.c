/* System V message queues. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/ipc/message_queue.h"
#include "unix/ipc/table.h"
#include <sys/msg.h>

enum { SENDING, RECEIVING };

struct messages {
    struct ipc_object object;
    struct message_queue queue;
};

/* Takes ipc_lock if it finds the queue, and only then. It stays in being until unlock_queue. */
static struct messages *lock_queue(int id)
{
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct messages *messages = (struct messages *)table_find(IPC_MESSAGES, id);
    if (messages == NULL) {
        mutex_release(&ipc_lock);
        return NULL;
    }
    messages->object.sleepers++;
    use_name(messages->object.use_key, messages->object.name);
    return messages;
}

static void unlock_queue(struct messages *messages, int direction, long result)
{
    if (result >= 0) {
        table_stamp(&messages->object, direction, thread_current()->pid);
        use_release(messages->object.use_key + STATUS_KEY);
    }
    if (result == -EIDRM)
        use_acquire(messages->object.use_key);
    messages->object.sleepers--;
    table_sweep();
    mutex_release(&ipc_lock);
}

long sys_ipc_send(int ipc, user_address message, size_t size, int flags)
{
    struct wait_limit limit;
    struct parcel *parcel;
    long type;
    if (!cancellation_point(flags & IPC_NOWAIT ? DEADLINE_NOW : DEADLINE_NEVER, &limit))
        return -ECANCELED;
    if (!copy_from_user(&type, message, sizeof type))
        return -EFAULT;
    if (size > IPC_MESSAGE_LIMIT || type < 1)
        return -EINVAL;
    long result = parcel_from_user(message + sizeof type, size, &parcel);
    if (result < 0)
        return result;
    parcel->type = type;

    struct messages *messages = lock_queue(ipc);
    if (messages == NULL) {
        parcel_free(parcel);
        return -EINVAL;
    }
    result = message_queue_send(&messages->queue, parcel, table_limit(limit));
    unlock_queue(messages, SENDING, result);
    return result == -ETIMEDOUT ? -EAGAIN : result;
}

/* Returns the size that it has copied. */
static long copy_out(const struct parcel *parcel, user_address message, size_t size, int flags)
{
    if (parcel->size > size && !(flags & MSG_NOERROR))
        return -E2BIG;
    size = parcel->size < size ? parcel->size : size;
    bool copied = copy_to_user(message, &parcel->type, sizeof parcel->type) &&
                  parcel_to_user(parcel, message + sizeof parcel->type, size);
    return copied ? (long)size : -EFAULT;
}

long sys_ipc_receive(int ipc, user_address message, size_t size, long type, int flags)
{
    struct wait_limit limit;
    struct parcel *parcel;
    if (!cancellation_point(flags & IPC_NOWAIT ? DEADLINE_NOW : DEADLINE_NEVER, &limit))
        return -ECANCELED;
    struct messages *messages = (long)size >= 0 ? lock_queue(ipc) : NULL;
    if (messages == NULL)
        return -EINVAL;
    struct choice choice = {type, (flags & MSG_EXCEPT) != 0};
    long result = message_queue_receive(&messages->queue, choice, &parcel, table_limit(limit));
    if (result == 0)
        result =
            message_queue_settle(&messages->queue, parcel, copy_out(parcel, message, size, flags));
    unlock_queue(messages, RECEIVING, result);
    return result == -ETIMEDOUT ? -ENOMSG : result;
}

static long set_up(struct ipc_object *object)
{
    object->status.capacity = IPC_QUEUE_BYTES;
    message_queue_init(&((struct messages *)object)->queue, object->name, IPC_QUEUE_BYTES,
                       IPC_QUEUE_BYTES);
    return 0;
}

/* As on Linux, the capacity bounds the number of messages too, since some are empty. */
static void refresh(struct ipc_object *object)
{
    struct message_queue *queue = &((struct messages *)object)->queue;
    queue->most_count = queue->most_bytes = object->status.capacity;
    message_queue_admit(queue);
    object->status.count = queue->count;
    object->status.bytes = queue->bytes;
}

static void evict(struct ipc_object *object)
{
    struct message_queue *queue = &((struct messages *)object)->queue;
    ipc_wake_all(&queue->senders, -EIDRM);
    ipc_wake_all(&queue->receivers, -EIDRM);
}

static void destroy(struct ipc_object *object)
{
    message_queue_destroy(&((struct messages *)object)->queue);
}

const struct ipc_operations message_operations = {.noun = "message queue",
                                                  .size = sizeof(struct messages),
                                                  .set_up = set_up,
                                                  .refresh = refresh,
                                                  .evict = evict,
                                                  .destroy = destroy};

/* Opens, closes and unlinks POSIX message queues. */
#include "unix/ipc/posix_queues.h"
#include "base/report.h"
#include "mem/quota.h"
#include "proc/calls.h"
#include <mqueue.h>
#include <stdio.h>
#include <string.h>

static struct list named;
static int count;

static void free_if_unused(struct posix_queue *queue)
{
    if (queue->has_name || queue->opens > 0)
        return;
    message_queue_destroy(&queue->queue);
    quota_free(queue, sizeof *queue);
    count--;
}

static void unname(struct posix_queue *queue)
{
    list_remove(&named, &queue->link);
    queue->has_name = false;
    free_if_unused(queue);
}

void posix_queues_reset(void)
{
    list_for_each (queue, &named, struct posix_queue, link)
        unname(queue);
}

static int ready(struct file *file)
{
    struct posix_queue *queue = file->private;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    int events = (queue->queue.count > 0 ? POLLIN : 0) |
                 (queue->queue.count < queue->queue.most_count ? POLLOUT : 0) |
                 (ipc_is_open_to_others(queue->has_name) ? POLL_OUTSIDE : 0);
    mutex_release(&ipc_lock);
    return events;
}

static void descriptor_closes(struct file *file)
{
    struct posix_queue *queue = file->private;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    if (queue->notice.pid == thread_current()->pid)
        queue->notice.pid = 0;
    mutex_release(&ipc_lock);
}

static void close(struct file *file)
{
    struct posix_queue *queue = file->private;
    if (queue == NULL)
        return;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    queue->opens--;
    free_if_unused(queue);
    mutex_release(&ipc_lock);
}

static const struct file_operations operations = {
    .ready = ready, .descriptor_closes = descriptor_closes, .close = close};

struct file *posix_queue_file(int descriptor)
{
    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    if (file == NULL || file->operations == &operations)
        return file;
    file_release(file);
    return NULL;
}

static struct posix_queue *find(const char *name)
{
    list_for_each (queue, &named, struct posix_queue, link) {
        if (strcmp(queue->name, name) == 0)
            return queue;
    }
    return NULL;
}

static long create(const char *name, user_address attributes, struct posix_queue **made)
{
    struct mq_attr wanted = {.mq_maxmsg = QUEUE_USUAL_CAPACITY, .mq_msgsize = IPC_MESSAGE_LIMIT};
    if (attributes != 0 && !copy_from_user(&wanted, attributes, sizeof wanted))
        return -EFAULT;
    if (wanted.mq_maxmsg < 1 || wanted.mq_maxmsg > QUEUE_CAPACITY_LIMIT || wanted.mq_msgsize < 1 ||
        wanted.mq_msgsize > IPC_MESSAGE_LIMIT)
        return -EINVAL;
    struct posix_queue *queue = count < IPC_OBJECT_LIMIT ? quota_allocate(sizeof *queue) : NULL;
    if (queue == NULL)
        return -ENOSPC;
    strlcpy(queue->name, name, sizeof queue->name);
    snprintf(queue->label, sizeof queue->label, "message queue \"/%.60s\"", name);
    report_clean(queue->label);
    queue->has_name = true;
    queue->use_key = use_new_key(0);
    queue->message_size = wanted.mq_msgsize;
    message_queue_init(&queue->queue, queue->label, wanted.mq_maxmsg, SIZE_MAX);
    list_append(&named, &queue->link);
    count++;
    use_release(queue->use_key);
    *made = queue;
    return 0;
}

static long open_by_name(const char *name, int flags, user_address attributes, struct file *file)
{
    struct posix_queue *queue = find(name);
    long result = 0;
    if (queue == NULL)
        result = flags & O_CREAT ? create(name, attributes, &queue) : -ENOENT;
    else if ((flags & O_CREAT) && (flags & O_EXCL))
        result = -EEXIST;
    if (queue != NULL) {
        use_name(queue->use_key, queue->label);
        use_acquire(queue->use_key);
    }
    if (result == 0) {
        queue->opens++;
        file->private = queue;
    }
    return result;
}

long sys_queue_open(user_address name, int flags, user_address attributes)
{
    char text[NAME_LIMIT];
    long result = copy_string_from_user(text, name, sizeof text);
    if (result <= 0 || (flags & O_ACCMODE) == O_ACCMODE)
        return result < 0 ? result : result == 0 ? -ENOENT : -EINVAL;
    struct file *file = file_create((struct file){.kind = FILE_OTHER,
                                                  .readable = (flags & O_ACCMODE) != O_WRONLY,
                                                  .writable = (flags & O_ACCMODE) != O_RDONLY,
                                                  .operations = &operations,
                                                  .flags = flags & O_NONBLOCK});
    if (file == NULL)
        return -ENFILE;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    result = open_by_name(text, flags, attributes, file);
    mutex_release(&ipc_lock);
    if (result == 0)
        return descriptor_add(&process_current()->descriptors, 0, file, true);
    file_release(file);
    return result;
}

long sys_queue_unlink(user_address name)
{
    char text[NAME_LIMIT];
    long result = copy_string_from_user(text, name, sizeof text);
    if (result < 0)
        return result;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct posix_queue *queue = find(text);
    result = queue != NULL ? 0 : -ENOENT;
    if (queue != NULL) {
        use_name(queue->use_key, queue->label);
        unname(queue);
    }
    mutex_release(&ipc_lock);
    return result;
}

/* Sends each operation on an open file to its kind. */
#include "proc/file.h"
#include "arch/atomic.h"
#include "mem/heap.h"
#include <errno.h>

static const struct file_listener *listener;

struct file *file_create(struct file model)
{
    struct file *file = heap_allocate(sizeof *file);
    if (file != NULL) {
        *file = model;
        file->references = 1;
    }
    return file;
}

struct file *file_hold(struct file *file)
{
    if (file != NULL)
        atomic_fetch_and_add(&file->references, 1);
    return file;
}

void file_release(struct file *file)
{
    if (file == NULL || atomic_fetch_and_add(&file->references, -1) > 1)
        return;
    if (listener != NULL)
        listener->file_closes(file);
    if (file->operations->close != NULL)
        file->operations->close(file);
    heap_free(file);
}

void file_leave_descriptor(struct file *file)
{
    if (listener != NULL)
        listener->descriptor_closes(file);
    if (file->operations->descriptor_closes != NULL)
        file->operations->descriptor_closes(file);
    file_release(file);
}

static long transfer(long (*operation)(struct file *, user_address, size_t, struct wait_limit),
                     struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (operation == NULL)
        return -EINVAL;
    if (!(atomic_load(&file->flags) & O_NONBLOCK))
        return operation(file, buffer, size, limit);
    long result = operation(file, buffer, size, NO_WAIT);
    return result == -ETIMEDOUT ? -EAGAIN : result;
}

long file_read(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->readable)
        return -EBADF;
    if (size == 0)
        return 0;
    return transfer(file->operations->read, file, buffer, size, limit);
}

long file_write(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->writable)
        return -EBADF;
    if (size == 0)
        return 0;
    return transfer(file->operations->write, file, buffer, size, limit);
}

void file_listen(const struct file_listener *new_listener)
{
    listener = new_listener;
}

void file_announce_change(void)
{
    if (listener != NULL)
        listener->ready_changes();
}

/* Sends each operation on an open file to its kind. */
#include "proc/file.h"
#include "mem/heap.h"
#include "sync/atomic.h"
#include <errno.h>

struct mutex file_offset_lock;

static const struct file_listener *listener;

void file_init(void)
{
    mutex_init(&file_offset_lock, "file offsets");
}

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

static long use_stream(long (*operation)(struct file *, user_address, size_t, struct wait_limit),
                       struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (operation == NULL)
        return -EINVAL;
    if (!(atomic_load(&file->flags) & O_NONBLOCK))
        return operation(file, buffer, size, limit);
    long result = operation(file, buffer, size, NO_WAIT);
    return result == -ETIMEDOUT ? -EAGAIN : result;
}

static long use_offset(long (*operation)(struct file *, size_t, user_address, size_t),
                       struct file *file, user_address buffer, size_t size, bool appends)
{
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    size_t offset = appends ? file->operations->size(file) : file->offset;
    long result = operation(file, offset, buffer, size);
    if (result > 0)
        file->offset = offset + result;
    mutex_release(&file_offset_lock);
    return result;
}

long file_read(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->readable)
        return -EBADF;
    if (size == 0)
        return 0;
    if (file->operations->read_at != NULL)
        return use_offset(file->operations->read_at, file, buffer, size, false);
    return use_stream(file->operations->read, file, buffer, size, limit);
}

long file_write(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->writable)
        return -EBADF;
    if (size == 0)
        return 0;
    if (file->operations->write_at != NULL)
        return use_offset(file->operations->write_at, file, buffer, size,
                          atomic_load(&file->flags) & O_APPEND);
    return use_stream(file->operations->write, file, buffer, size, limit);
}

long file_resize(struct file *file, size_t size)
{
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    long result = file->operations->resize(file, size);
    mutex_release(&file_offset_lock);
    return result;
}

long file_truncate(struct file *file, size_t size)
{
    bool proper = file->operations->resize != NULL && file->writable && (long)size >= 0;
    return proper ? file_resize(file, size) : -EINVAL;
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

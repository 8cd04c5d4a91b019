/* Reads and writes at a file's offset, and moves it on. */
#include "unix/files/offset.h"
#include <errno.h>

struct mutex file_offset_lock;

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

long file_read_at_offset(struct file *file, user_address buffer, size_t size,
                         struct wait_limit limit)
{
    (void)limit;
    return use_offset(file->operations->read_at, file, buffer, size, false);
}

long file_write_at_offset(struct file *file, user_address buffer, size_t size,
                          struct wait_limit limit)
{
    (void)limit;
    return use_offset(file->operations->write_at, file, buffer, size,
                      atomic_load(&file->flags) & O_APPEND);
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

/* System calls on a descriptor's offset, size and flags. */
#include "arch/atomic.h"
#include "proc/calls.h"
#include "proc/pipe.h"
#include "unix/files/kinds.h"
#include "unix/files/offset.h"

enum { CHANGEABLE_FLAGS = O_APPEND | O_NONBLOCK };

static struct descriptors *table(void)
{
    return &process_current()->descriptors;
}

static void use_file(struct file *file, bool asks_size)
{
    const struct node *node = node_of(file);
    if (node == NULL)
        return;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(node);
    mutex_release(&files_lock);
    if (asks_size)
        use_acquire(node->key + PART_DATA);
}

static long seek(struct file *file, long offset, int origin)
{
    if (file->operations->read_at == NULL)
        return -ESPIPE;
    if (origin != SEEK_SET && origin != SEEK_CUR &&
        (origin != SEEK_END || file->operations->size == NULL))
        return -EINVAL;
    use_file(file, origin == SEEK_END);
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    size_t base = origin == SEEK_END ? file->operations->size(file) : 0;
    if (origin == SEEK_CUR)
        base = file->offset;
    long result;
    if (__builtin_add_overflow(base, offset, &result) || result < 0)
        result = -EINVAL;
    else
        file->offset = result;
    mutex_release(&file_offset_lock);
    return result;
}

long sys_seek(int descriptor, long offset, int origin)
{
    struct file *file = descriptor_get(table(), descriptor);
    long result = file != NULL ? seek(file, offset, origin) : -EBADF;
    file_release(file);
    return result;
}

static long transfer(struct file *file, bool writes, user_address buffer, size_t size,
                     size_t offset)
{
    const struct file_operations *operations = file->operations;
    if (operations->read_at == NULL)
        return -ESPIPE;
    if (!(writes ? file->writable : file->readable))
        return -EBADF;
    if (size == 0 || size >= USER_TOP)
        return size == 0 ? 0 : -EFAULT;
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    if (writes && (atomic_load(&file->flags) & O_APPEND))
        offset = operations->size(file); /* as on Linux, though POSIX says otherwise */
    long result = (writes ? operations->write_at : operations->read_at)(file, offset, buffer, size);
    mutex_release(&file_offset_lock);
    return result;
}

static long transfer_at(int descriptor, bool writes, user_address buffer, size_t size, long offset)
{
    if (offset < 0)
        return -EINVAL;
    struct file *file = descriptor_get(table(), descriptor);
    long result = file != NULL ? transfer(file, writes, buffer, size, offset) : -EBADF;
    file_release(file);
    return result;
}

long sys_read_at(int descriptor, user_address buffer, size_t size, long offset)
{
    return transfer_at(descriptor, false, buffer, size, offset);
}

long sys_write_at(int descriptor, user_address buffer, size_t size, long offset)
{
    return transfer_at(descriptor, true, buffer, size, offset);
}

long sys_resize(int descriptor, size_t size)
{
    struct file *file = descriptor_get(table(), descriptor);
    long result = file != NULL ? file_truncate(file, size) : -EBADF;
    file_release(file);
    return result;
}

long sys_pipe_with_flags(user_address descriptors, int flags)
{
    return flags & ~(O_NONBLOCK | O_CLOEXEC) ? -EINVAL
                                             : pipe_create_descriptors(table(), descriptors, flags);
}

static long control(struct file *file, int command, int argument)
{
    switch (command) {
    case F_DUPFD:
    case F_DUPFD_CLOEXEC:
        if (argument < 0 || argument >= DESCRIPTOR_LIMIT)
            return -EINVAL;
        return descriptor_add(table(), argument, file_hold(file), command == F_DUPFD_CLOEXEC);
    case CONTROL_DUP_CLOEXEC:
        return descriptor_replace(table(), argument, file_hold(file), true);
    case F_GETFL:
        return atomic_load(&file->flags) |
               (file->writable ? (file->readable ? O_RDWR : O_WRONLY) : O_RDONLY);
    case F_SETFL:
        atomic_store(&file->flags, argument & CHANGEABLE_FLAGS);
        return 0;
    case F_GETPIPE_SZ:
        return file->kind == FILE_PIPE || file->operations == &fifo_operations ? PIPE_CAPACITY
                                                                               : -EBADF;
    default:
        return -EINVAL;
    }
}

long sys_control(int descriptor, int command, int argument)
{
    if (command == F_GETFD)
        return descriptor_close_on_exec(table(), descriptor, -1);
    if (command == F_SETFD)
        return descriptor_close_on_exec(table(), descriptor, argument & FD_CLOEXEC) < 0 ? -EBADF
                                                                                        : 0;
    struct file *file = descriptor_get(table(), descriptor);
    long result = file != NULL ? control(file, command, argument) : -EBADF;
    file_release(file);
    return result;
}

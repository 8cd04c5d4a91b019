/* System calls on named shared memory. */
#include "proc/calls.h"
#include "unix/files/offset.h"
#include "unix/memory/memory_file.h"
#include "unix/memory/shared_memory.h"

long sys_shm_open(user_address name, int flags)
{
    char text[NAME_LIMIT];
    long result = copy_string_from_user(text, name, sizeof text);
    if (result <= 0)
        return result < 0 ? result : -EINVAL;
    struct file *file;
    result = memory_file_open(text, flags, &file);
    if (result < 0)
        return result;
    return descriptor_add(&process_current()->descriptors, 0, file, flags & O_CLOEXEC);
}

long sys_shm_unlink(user_address name)
{
    char text[NAME_LIMIT];
    long result = copy_string_from_user(text, name, sizeof text);
    return result < 0 ? result : shared_memory_unlink(text);
}

long sys_ftruncate(int descriptor, size_t size)
{
    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    long result = file != NULL ? file_truncate(file, size) : -EBADF;
    file_release(file);
    return result;
}

/* System calls on memory, private and shared. */
#include "proc/calls.h"
#include <sys/mman.h>

static long map_file(struct file *file, size_t size, int protection, enum region_kind kind,
                     size_t offset)
{
    if (file->operations->map == NULL)
        return -ENODEV;
    if (!file->readable || (kind == REGION_SHARED && (protection & PROT_WRITE) && !file->writable))
        return -EACCES;
    return file->operations->map(file, size, protection, kind, offset);
}

long sys_mmap(size_t size, int protection, int flags, int descriptor, size_t offset)
{
    int sharing = flags & (MAP_SHARED | MAP_PRIVATE);
    if (size == 0 || offset % PAGE_SIZE != 0 || (sharing != MAP_SHARED && sharing != MAP_PRIVATE) ||
        (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)) || (flags & MAP_FIXED))
        return -EINVAL;
    enum region_kind kind = sharing == MAP_SHARED ? REGION_SHARED : REGION_PRIVATE;
    if (flags & MAP_ANONYMOUS)
        return address_space_map_fresh(thread_current()->user->space, size, protection,
                                       kind == REGION_PRIVATE && (flags & MAP_STACK) ? REGION_STACK
                                                                                     : kind);

    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    long result = file != NULL ? map_file(file, size, protection, kind, offset) : -EBADF;
    file_release(file);
    return result;
}

long sys_munmap(user_address start, size_t size)
{
    return address_space_unmap(thread_current()->user->space, start, size);
}

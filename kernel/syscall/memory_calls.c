/* System calls on memory, private and shared. */
#include "mem/shared_memory.h"
#include "proc/memory_file.h"
#include "syscall/syscall.h"
#include <fcntl.h>
#include <sys/mman.h>

static long map_fresh(size_t size, int protection, enum region_kind kind)
{
    struct address_space *space = thread_current()->space;
    bool filled = kind != REGION_STACK && protection != PROT_NONE;
    if (!page_can_spare(filled ? size / PAGE_SIZE : 0))
        return -ENOMEM;
    long start = address_space_reserve(space, 0, size, protection, kind);
    for (size_t done = 0; filled && start >= 0 && done < size; done += PAGE_SIZE) {
        void *page = page_allocate();
        if (page == NULL || address_space_insert(space, start + done, page) == NULL) {
            address_space_unmap(space, start, size);
            return -ENOMEM;
        }
    }
    return start;
}

static long map_file(struct file *file, size_t size, int protection, enum region_kind kind,
                     size_t offset)
{
    bool changes_it = kind == REGION_SHARED && (protection & PROT_WRITE);
    if (file->operations->memory == NULL)
        return -ENODEV;
    if (!file->readable || (changes_it && !file->writable))
        return -EACCES;
    struct shared_memory *memory;
    long result = file->operations->memory(file, changes_it, &memory);
    if (result < 0)
        return result;
    if (memory == NULL)
        return map_fresh(size, protection, kind);
    return address_space_map(thread_current()->space, 0, size, protection, kind, memory, offset);
}

long sys_mmap(size_t size, int protection, int flags, int descriptor, size_t offset)
{
    int sharing = flags & (MAP_SHARED | MAP_PRIVATE);
    if (size == 0 || offset % PAGE_SIZE != 0 || (sharing != MAP_SHARED && sharing != MAP_PRIVATE) ||
        (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)) || (flags & MAP_FIXED))
        return -EINVAL;
    enum region_kind kind = sharing == MAP_SHARED ? REGION_SHARED : REGION_PRIVATE;
    if (flags & MAP_ANONYMOUS)
        return map_fresh(size, protection,
                         kind == REGION_PRIVATE && (flags & MAP_STACK) ? REGION_STACK : kind);

    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    long result = file != NULL ? map_file(file, size, protection, kind, offset) : -EBADF;
    file_release(file);
    return result;
}

long sys_munmap(user_address start, size_t size)
{
    return address_space_unmap(thread_current()->space, start, size);
}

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

/* System calls on memory, private and shared. */
#include "mem/shared_memory.h"
#include "syscall/syscall.h"
#include <fcntl.h>
#include <sys/mman.h>

/* The page to map at an offset of the memory: its own, or a copy. NULL if there is no room. */
static void *page_for(struct shared_memory *memory, size_t offset, enum region_kind kind)
{
    if (memory == NULL)
        return page_allocate();
    void *page = shared_memory_page(memory, offset);
    if (page == NULL || kind == REGION_SHARED)
        return page;
    void *copy = page_duplicate(page);
    page_release(page);
    return copy;
}

static long map(size_t size, int protection, enum region_kind kind, struct shared_memory *memory,
                size_t offset)
{
    struct address_space *space = thread_current()->space;
    bool filled = kind != REGION_STACK && protection != PROT_NONE;
    if (memory == NULL && !page_can_spare(filled ? size / PAGE_SIZE : 0))
        return -ENOMEM;
    long start = address_space_reserve(space, 0, size, protection, kind);
    for (size_t done = 0; filled && start >= 0 && done < size; done += PAGE_SIZE) {
        void *page = page_for(memory, offset + done, kind);
        if (page == NULL || address_space_insert(space, start + done, page) == NULL) {
            address_space_unmap(space, start, size);
            return -ENOMEM;
        }
    }
    return start;
}

long sys_mmap(size_t size, int protection, int flags, int descriptor, size_t offset)
{
    int sharing = flags & (MAP_SHARED | MAP_PRIVATE);
    if (size == 0 || offset % PAGE_SIZE != 0 || (sharing != MAP_SHARED && sharing != MAP_PRIVATE) ||
        (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)) || (flags & MAP_FIXED))
        return -EINVAL;
    enum region_kind kind = sharing == MAP_SHARED ? REGION_SHARED : REGION_PRIVATE;
    if (flags & MAP_ANONYMOUS)
        return map(size, protection,
                   kind == REGION_PRIVATE && (flags & MAP_STACK) ? REGION_STACK : kind, NULL, 0);

    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    long result;
    if (file == NULL)
        result = -EBADF;
    else if (file->kind != FILE_SHARED_MEMORY)
        result = -ENODEV;
    else if (!file->readable ||
             (kind == REGION_SHARED && (protection & PROT_WRITE) && !file->writable))
        result = -EACCES;
    else if (size / PAGE_SIZE >= page_count_total())
        result = -ENOMEM;
    else
        result = map(size, protection, kind, file->memory, offset);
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
    struct file *file = file_create((struct file){.kind = FILE_SHARED_MEMORY,
                                                  .readable = (flags & O_ACCMODE) != O_WRONLY,
                                                  .writable = (flags & O_ACCMODE) != O_RDONLY});
    if (file == NULL)
        return -ENFILE;
    result = shared_memory_open(text, flags, &file->memory);
    if (result == 0)
        return descriptor_set(&process_current()->descriptors, -1, file);
    file_release(file);
    return result;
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
    if (file == NULL)
        return -EBADF;
    bool proper = file->kind == FILE_SHARED_MEMORY && file->writable && (long)size >= 0;
    long result = proper ? shared_memory_resize(file->memory, size) : -EINVAL;
    file_release(file);
    return result;
}

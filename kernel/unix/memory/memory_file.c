/* The operations on a descriptor from shm_open. */
#include "unix/memory/memory_file.h"
#include "arch/atomic.h"
#include "mem/heap.h"
#include "proc/process.h"
#include "unix/files/offset.h"
#include "unix/memory/mapping.h"
#include "unix/memory/shared_memory.h"
#include <errno.h>

/* While process_lock is held, a space that some thread still has is not destroyed. */
static struct address_space *space_of(const struct process *process)
{
    process_for_each_thread (thread, process) {
        struct address_space *space = thread_space(thread);
        if (space != NULL)
            return space;
    }
    return NULL;
}

long memory_resize_everywhere(struct shared_memory *memory, size_t size)
{
    bool shrinks = size < shared_memory_size(memory);
    long result = shared_memory_resize(memory, size);
    if (!shrinks || shared_memory_regions(memory) == 0)
        return result;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        struct address_space *space = space_of(process);
        if (space != NULL)
            address_space_forget(space, memory, size);
    }
    mutex_release(&process_lock);
    return result;
}

static long read_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    return shared_memory_read(file->memory, offset, buffer, size);
}

static long write_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    return shared_memory_write(file->memory, offset, buffer, size);
}

static long resize(struct file *file, size_t size)
{
    return memory_resize_everywhere(file->memory, size);
}

static size_t size_of(struct file *file)
{
    return shared_memory_size(file->memory);
}

static long map(struct file *file, size_t size, int protection, enum region_kind kind,
                size_t offset)
{
    return address_space_map(thread_current()->user->space, 0, size, protection, kind, file->memory,
                             offset);
}

static void close_memory(struct file *file)
{
    shared_memory_close(file->memory);
}

static const struct file_operations operations = {.read = file_read_at_offset,
                                                  .write = file_write_at_offset,
                                                  .read_at = read_at,
                                                  .write_at = write_at,
                                                  .resize = resize,
                                                  .size = size_of,
                                                  .map = map,
                                                  .close = close_memory};

long memory_file_open(const char *name, int flags, struct file **opened)
{
    struct file *file = file_create((struct file){.kind = FILE_SHARED_MEMORY,
                                                  .readable = (flags & O_ACCMODE) != O_WRONLY,
                                                  .writable = (flags & O_ACCMODE) != O_RDONLY,
                                                  .operations = &operations,
                                                  .flags = flags & O_APPEND});
    long result =
        file != NULL ? shared_memory_open(name, flags & ~O_TRUNC, &file->memory) : -ENFILE;
    if (result < 0) {
        heap_free(file);
        return result;
    }
    if (flags & O_TRUNC)
        file_resize(file, 0);
    *opened = file;
    return 0;
}

/* Memory mappings and named shared memory. */
#include "posix/mmap.h"
#include "posix/internal.h"
#include "posix/pages.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>

enum { RANGE_LIMIT = 32 };

/* Where shared memory is mapped. When the table is full its last row grows, so it may take private
 * memory for shared, and never the reverse. */
static struct range {
    uintptr_t start, end;
} ranges[RANGE_LIMIT];

static int range_count;
static struct library_lock ranges_lock = {.unseen = true};

static void note_shared(struct range range)
{
    library_lock_acquire(&ranges_lock);
    if (range_count < RANGE_LIMIT)
        ranges[range_count++] = range;
    struct range *last = &ranges[range_count - 1];
    last->start = range.start < last->start ? range.start : last->start;
    last->end = range.end > last->end ? range.end : last->end;
    library_lock_release(&ranges_lock);
}

bool __baton_is_shared(const void *address)
{
    bool shared = false;
    library_lock_acquire(&ranges_lock);
    for (int i = 0; i < range_count; i++)
        shared |= ranges[i].start <= (uintptr_t)address && (uintptr_t)address < ranges[i].end;
    library_lock_release(&ranges_lock);
    return shared;
}

void *__baton_map(size_t size, int protection, int flags, int descriptor, off_t offset)
{
    long start = flags & MAP_FIXED ? -EINVAL
                                   : system_call(SYS_mmap, size, protection, flags & ~MAP_NORESERVE,
                                                 descriptor, offset);
    if (start >= 0 && flags & MAP_SHARED)
        note_shared((struct range){start, start + round_up(size, PAGE_SIZE)});
    return (void *)__baton_with_errno(start);
}

int __baton_unmap(void *address, size_t size)
{
    uintptr_t start = (uintptr_t)address;
    library_lock_acquire(&ranges_lock);
    int error = error_of(system_call(SYS_munmap, start, size));
    for (int i = range_count - 1; i >= 0 && !error; i--)
        if (start <= ranges[i].start && ranges[i].end <= start + round_up(size, PAGE_SIZE))
            ranges[i] = ranges[--range_count];
    library_lock_release(&ranges_lock);
    return status_of(error);
}

PUBLIC void *mmap(void *hint, size_t size, int protection, int flags, int descriptor, off_t offset)
{
    (void)hint;
    return __baton_map(size, protection, flags, descriptor, offset);
}

PUBLIC int munmap(void *address, size_t size)
{
    return __baton_unmap(address, size);
}

PUBLIC int msync(void *address, size_t size, int flags)
{
    (void)size;
    int how = flags & ~MS_INVALIDATE;
    bool valid = (uintptr_t)address % PAGE_SIZE == 0 && (!how || how == MS_SYNC || how == MS_ASYNC);
    return status_of(valid ? 0 : EINVAL);
}

PUBLIC int mlockall(int flags)
{
    return status_of(flags && !(flags & ~(MCL_CURRENT | MCL_FUTURE)) ? 0 : EINVAL);
}

PUBLIC int munlockall(void)
{
    return 0;
}

int __baton_shared_name(char full[NAME_LIMIT], const char *prefix, const char *name, int malformed)
{
    while (*name == '/')
        name++;
    size_t prefix_length = strlen(prefix);
    size_t length = strlen(name);
    if (prefix_length + length >= NAME_LIMIT)
        return ENAMETOOLONG;
    if (length == 0 || strchr(name, '/'))
        return malformed;
    memcpy(full, prefix, prefix_length + 1);
    memcpy(full + prefix_length, name, length + 1);
    return 0;
}

long __baton_shared_open(const char *name, int flags, bool *created)
{
    for (;;) {
        long result = -EEXIST;
        if (flags & O_CREAT)
            result = system_call(SYS_shm_open, name, O_RDWR | O_CREAT | O_EXCL);
        *created = result >= 0;
        if (result != -EEXIST || (flags & O_CREAT && flags & O_EXCL))
            return result;
        result = system_call(SYS_shm_open, name, O_RDWR);
        if (result != -ENOENT || !(flags & O_CREAT))
            return result;
    }
}

PUBLIC int shm_open(const char *name, int flags, mode_t mode)
{
    (void)mode;
    char full[NAME_LIMIT];
    int error = __baton_shared_name(full, "", name, EINVAL);
    return (int)__baton_with_errno(error ? -error : system_call(SYS_shm_open, full, flags));
}

PUBLIC int shm_unlink(const char *name)
{
    char full[NAME_LIMIT];
    int error = __baton_shared_name(full, "", name, ENOENT);
    return status_of(error ? error : error_of(system_call(SYS_shm_unlink, full)));
}

/* Memory mappings and named shared memory. */
#include "posix/mmap.h"
#include "posix/internal.h"
#include "posix/pages.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>

PUBLIC void *mmap(void *hint, size_t size, int protection, int flags, int descriptor, off_t offset)
{
    (void)hint;
    if (flags & MAP_FIXED)
        return (void *)__baton_with_errno(-EINVAL);
    return (void *)__baton_with_errno(
        system_call(SYS_mmap, size, protection, flags & ~MAP_NORESERVE, descriptor, offset));
}

PUBLIC int munmap(void *address, size_t size)
{
    return status_of(error_of(system_call(SYS_munmap, address, size)));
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

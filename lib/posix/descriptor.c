/* The calls that serve descriptors of every kind. */
#include "posix/file.h"
#include "posix/thread.h"

#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_SIZE = 4096 };

/* A thread that waits for input inside stdio can still be cancelled, and must free the stream. */
static long read_dropping_lock_if_cancelled(int descriptor, void *buffer, size_t size)
{
    this_thread()->cancel_drops_lock = true;
    __baton_cancel_allow();
    long result = cancellation_point(system_call(SYS_read, descriptor, buffer, size));
    __baton_cancel_hold();
    this_thread()->cancel_drops_lock = false;
    return result;
}

long __baton_read(int descriptor, void *buffer, size_t size)
{
    __baton_locks_rest();
    long result = this_thread()->locks_held == 1
                      ? read_dropping_lock_if_cancelled(descriptor, buffer, size)
                      : cancellation_point(system_call(SYS_read, descriptor, buffer, size));
    __baton_locks_resume();
    return __baton_with_errno(result);
}

long __baton_write(int descriptor, const void *buffer, size_t size)
{
    __baton_locks_rest();
    long result = cancellation_point(system_call(SYS_write, descriptor, buffer, size));
    __baton_locks_resume();
    return __baton_with_errno(result);
}

PUBLIC ssize_t read(int descriptor, void *buffer, size_t size)
{
    return __baton_read(descriptor, buffer, size);
}

PUBLIC ssize_t write(int descriptor, const void *buffer, size_t size)
{
    return __baton_write(descriptor, buffer, size);
}

PUBLIC int close(int descriptor)
{
    __baton_test_cancel();
    return (int)__baton_with_errno(system_call(SYS_close, descriptor));
}

PUBLIC int pipe(int descriptors[2])
{
    return (int)__baton_with_errno(system_call(SYS_pipe, descriptors));
}

PUBLIC int dup(int descriptor)
{
    return (int)__baton_with_errno(system_call(SYS_dup, descriptor, -1));
}

PUBLIC int dup2(int descriptor, int target)
{
    return (int)__baton_with_errno(target < 0 ? -EBADF : system_call(SYS_dup, descriptor, target));
}

/* This and fstat are steps for the checker only on a file that has a path. */
PUBLIC int ftruncate(int descriptor, off_t size)
{
    int call = kind_of(descriptor) == FILE_OTHER ? SYS_resize : SYS_ftruncate;
    return status_of(size < 0 ? EINVAL : error_of(system_call(call, descriptor, size)));
}

PUBLIC int isatty(int descriptor)
{
    struct file_info info = {0};
    int error = error_of(system_call(SYS_file_info, descriptor, &info));
    return status_of(error || info.kind == FILE_TERMINAL ? error : ENOTTY) == 0;
}

PUBLIC int fstat(int descriptor, struct stat *status)
{
    static const mode_t types[] = {[FILE_CONSOLE] = S_IFCHR,
                                   [FILE_TERMINAL] = S_IFCHR,
                                   [FILE_PIPE] = S_IFIFO,
                                   [FILE_SHARED_MEMORY] = S_IFREG};
    struct file_info info = {0};
    int error = error_of(system_call(SYS_file_info, descriptor, &info));
    if (!error && info.kind == FILE_OTHER)
        error = error_of(system_call(SYS_status, descriptor, NULL, status));
    else if (!error)
        *status = (struct stat){.st_mode = types[info.kind] | S_IRUSR | S_IWUSR,
                                .st_size = (off_t)info.size,
                                .st_nlink = 1,
                                .st_blksize = BLOCK_SIZE};
    return status_of(error);
}

PUBLIC mode_t umask(mode_t mask)
{
    return (mode_t)system_call(SYS_umask, mask);
}

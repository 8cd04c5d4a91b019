/* Opening files, and the flags and locks of open ones. */
#include "posix/file.h"

#include <stdarg.h>
#include <sys/file.h>
#include <unistd.h>

PUBLIC int open(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return int_result(open_any(AT_FDCWD, path, flags, mode));
}

PUBLIC int openat(int folder, const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return int_result(open_any(folder, path, flags, mode));
}

PUBLIC int creat(const char *path, mode_t mode)
{
    return int_result(open_at(AT_FDCWD, path, O_WRONLY | O_CREAT | O_TRUNC, mode));
}

static long lock_range(int descriptor, int command, struct flock *range)
{
    return cancellation_point(system_call(SYS_lock_range, descriptor, command, range));
}

PUBLIC int fcntl(int descriptor, int command, ...)
{
    va_list rest;
    va_start(rest, command);
    void *argument = va_arg(rest, void *); /* an int or nothing leaves a register just as well */
    va_end(rest);
    if ((command >= F_GETLK && command <= F_SETLKW) ||
        (command >= F_OFD_GETLK && command <= F_OFD_SETLKW))
        return int_result(lock_range(descriptor, command, argument));
    return int_result(system_call(SYS_control, descriptor, command, argument));
}

PUBLIC int flock(int descriptor, int operation)
{
    return int_result(system_call(SYS_lock_file, descriptor, operation));
}

PUBLIC int lockf(int descriptor, int command, off_t size)
{
    static const int commands[] = {
        [F_ULOCK] = F_SETLK, [F_LOCK] = F_SETLKW, [F_TLOCK] = F_SETLK, [F_TEST] = F_GETLK};
    if (command < F_ULOCK || command > F_TEST)
        return status_of(EINVAL);
    struct flock range = {command == F_ULOCK ? F_UNLCK : F_WRLCK, SEEK_CUR, 0, size, 0};
    long result = lock_range(descriptor, commands[command], &range);
    return int_result(result == 0 && command == F_TEST && range.l_type != F_UNLCK ? -EACCES
                                                                                  : result);
}

PUBLIC int pipe2(int descriptors[2], int flags)
{
    return int_result(system_call(SYS_pipe_with_flags, descriptors, flags));
}

PUBLIC int dup3(int descriptor, int target, int flags)
{
    if (descriptor == target || (flags & ~O_CLOEXEC) || target < 0)
        return status_of(target < 0 ? EBADF : EINVAL);
    return int_result(flags ? system_call(SYS_control, descriptor, CONTROL_DUP_CLOEXEC, target)
                            : system_call(SYS_dup, descriptor, target));
}

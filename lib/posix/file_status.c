/* Asking about a file, and changing its mode and times. */
#include "posix/file.h"

#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

enum { SAME_MODE = -1 };

/* Programs are in no folder, but a shell looks for them there before it calls exec. */
static bool is_installed_program(const char *path)
{
    const char *name = path + (strncmp(path, "/usr/", strlen("/usr/")) == 0 ? strlen("/usr") : 0);
    return strncmp(name, "/bin/", strlen("/bin/")) == 0 && __baton_is_program(name);
}

/* To the kernel a null path means the descriptor itself, which these callers must not get. */
static long status_at(int folder, const char *path, struct stat *status, int flags)
{
    long result = path != NULL ? system_call(SYS_status, folder, path, status, flags) : -EFAULT;
    if (result != -ENOENT || !is_installed_program(path))
        return result;
    *status = (struct stat){.st_mode = S_IFREG | 0755, .st_nlink = 1};
    return 0;
}

PUBLIC int stat(const char *restrict path, struct stat *restrict status)
{
    return int_result(status_at(AT_FDCWD, path, status, 0));
}

PUBLIC int lstat(const char *restrict path, struct stat *restrict status)
{
    return int_result(status_at(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW));
}

PUBLIC int fstatat(int folder, const char *restrict path, struct stat *restrict status, int flags)
{
    return int_result(flags & ~AT_SYMLINK_NOFOLLOW ? -EINVAL
                                                   : status_at(folder, path, status, flags));
}

static int check_access(int folder, const char *path, int wanted, int flags)
{
    struct stat status = {0};
    long result =
        wanted & ~(R_OK | W_OK | X_OK) ? -EINVAL : status_at(folder, path, &status, flags);
    if (result == 0 && (wanted & X_OK) && !S_ISDIR(status.st_mode) &&
        !(status.st_mode & (S_IXUSR | S_IXGRP | S_IXOTH)))
        result = -EACCES;
    if (result == -ENOENT && (wanted & X_OK) && __baton_is_program(path))
        result = 0;
    return int_result(result);
}

PUBLIC int access(const char *path, int wanted)
{
    return check_access(AT_FDCWD, path, wanted, 0);
}

PUBLIC int faccessat(int folder, const char *path, int wanted, int flags)
{
    return flags & ~(AT_EACCESS | AT_SYMLINK_NOFOLLOW) ? status_of(EINVAL)
                                                       : check_access(folder, path, wanted, flags);
}

static int set_status(int folder, const char *path, int mode, const struct timespec *times,
                      int flags)
{
    return int_result(system_call(SYS_set_status, folder, path, mode, times, flags));
}

PUBLIC int chmod(const char *path, mode_t mode)
{
    return set_status(AT_FDCWD, path, (int)(mode & ALLPERMS), NULL, 0);
}

PUBLIC int fchmod(int descriptor, mode_t mode)
{
    return set_status(descriptor, NULL, (int)(mode & ALLPERMS), NULL, 0);
}

PUBLIC int fchmodat(int folder, const char *path, mode_t mode, int flags)
{
    return flags & ~AT_SYMLINK_NOFOLLOW
               ? status_of(EINVAL)
               : set_status(folder, path, (int)(mode & ALLPERMS), NULL, flags);
}

/* The one user and the one group are 0, and -1 asks for no change. */
static int set_owner(int folder, const char *path, uid_t user, gid_t group, int flags)
{
    if (set_status(folder, path, SAME_MODE, NULL, flags) < 0)
        return -1;
    return status_of(
        (user == 0 || user == (uid_t)-1) && (group == 0 || group == (gid_t)-1) ? 0 : EPERM);
}

PUBLIC int chown(const char *path, uid_t user, gid_t group)
{
    return set_owner(AT_FDCWD, path, user, group, 0);
}

PUBLIC int lchown(const char *path, uid_t user, gid_t group)
{
    return set_owner(AT_FDCWD, path, user, group, AT_SYMLINK_NOFOLLOW);
}

PUBLIC int fchown(int descriptor, uid_t user, gid_t group)
{
    return set_owner(descriptor, NULL, user, group, 0);
}

static int set_times(int folder, const char *path, const struct timespec times[2], int flags)
{
    static const struct timespec now[2] = {{0, UTIME_NOW}, {0, UTIME_NOW}};
    return set_status(folder, path, SAME_MODE, times != NULL ? times : now, flags);
}

PUBLIC int utimensat(int folder, const char *path, const struct timespec times[2], int flags)
{
    return flags & ~AT_SYMLINK_NOFOLLOW ? status_of(EINVAL) : set_times(folder, path, times, flags);
}

PUBLIC int futimens(int descriptor, const struct timespec times[2])
{
    return set_times(descriptor, NULL, times, 0);
}

PUBLIC int utime(const char *path, const struct utimbuf *times)
{
    if (times == NULL)
        return set_times(AT_FDCWD, path, NULL, 0);
    return set_times(AT_FDCWD, path, (struct timespec[]){{times->actime, 0}, {times->modtime, 0}},
                     0);
}

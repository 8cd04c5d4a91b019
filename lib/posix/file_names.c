/* Making, moving and removing names, and the current folder. */
#include "posix/file.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int make(int folder, const char *path, mode_t type, mode_t mode)
{
    return int_result(system_call(SYS_make_node, folder, path, type | (mode & ALLPERMS)));
}

PUBLIC int mkdir(const char *path, mode_t mode)
{
    return make(AT_FDCWD, path, S_IFDIR, mode);
}

PUBLIC int mkdirat(int folder, const char *path, mode_t mode)
{
    return make(folder, path, S_IFDIR, mode);
}

PUBLIC int mkfifo(const char *path, mode_t mode)
{
    return make(AT_FDCWD, path, S_IFIFO, mode);
}

PUBLIC int mkfifoat(int folder, const char *path, mode_t mode)
{
    return make(folder, path, S_IFIFO, mode);
}

PUBLIC int mknod(const char *path, mode_t mode, dev_t device)
{
    (void)device;
    return S_ISDIR(mode) ? status_of(EPERM)
                         : make(AT_FDCWD, path, mode & S_IFMT ? mode & S_IFMT : S_IFREG, mode);
}

PUBLIC int link(const char *path, const char *new_path)
{
    return int_result(system_call(SYS_link, AT_FDCWD, path, AT_FDCWD, new_path));
}

PUBLIC int linkat(int folder, const char *path, int new_folder, const char *new_path, int flags)
{
    return int_result(flags & ~AT_SYMLINK_FOLLOW
                          ? -EINVAL
                          : system_call(SYS_link, folder, path, new_folder, new_path, flags));
}

PUBLIC int symlink(const char *target, const char *path)
{
    return int_result(system_call(SYS_make_link, target, AT_FDCWD, path));
}

PUBLIC int symlinkat(const char *target, int folder, const char *path)
{
    return int_result(system_call(SYS_make_link, target, folder, path));
}

PUBLIC ssize_t readlink(const char *restrict path, char *restrict buffer, size_t size)
{
    return int_result(system_call(SYS_read_link, AT_FDCWD, path, buffer, size));
}

PUBLIC ssize_t readlinkat(int folder, const char *restrict path, char *restrict buffer, size_t size)
{
    return int_result(system_call(SYS_read_link, folder, path, buffer, size));
}

PUBLIC int rename(const char *path, const char *new_path)
{
    long result = system_call(SYS_rule_out, path);
    return int_result(result < 0 ? result
                                 : system_call(SYS_rename, AT_FDCWD, path, AT_FDCWD, new_path));
}

PUBLIC int renameat(int folder, const char *path, int new_folder, const char *new_path)
{
    return int_result(system_call(SYS_rename, folder, path, new_folder, new_path));
}

PUBLIC int unlink(const char *path)
{
    return int_result(system_call(SYS_unlink, AT_FDCWD, path, 0));
}

PUBLIC int unlinkat(int folder, const char *path, int flags)
{
    return int_result(system_call(SYS_unlink, folder, path, flags));
}

PUBLIC int rmdir(const char *path)
{
    return int_result(system_call(SYS_unlink, AT_FDCWD, path, AT_REMOVEDIR));
}

PUBLIC int remove(const char *path)
{
    long result = system_call(SYS_rule_out, path);
    if (result == 0)
        result = system_call(SYS_unlink, AT_FDCWD, path, 0);
    if (result == -EISDIR)
        result = system_call(SYS_unlink, AT_FDCWD, path, AT_REMOVEDIR);
    return int_result(result);
}

PUBLIC int chdir(const char *path)
{
    return int_result(system_call(SYS_change_folder, AT_FDCWD, path));
}

PUBLIC int fchdir(int descriptor)
{
    return int_result(system_call(SYS_change_folder, descriptor, NULL));
}

/* With no buffer it allocates one, of `size` bytes or, if that is 0, of enough. */
static char *spell(const char *path, char *buffer, size_t size)
{
    char found[PATH_LIMIT];
    if (int_result(system_call(SYS_real_path, path, found, sizeof found)) < 0)
        return NULL;
    size_t needed = strlen(found) + 1;
    if (size < needed && (buffer != NULL || size != 0)) {
        errno = size == 0 ? EINVAL : ERANGE;
        return NULL;
    }
    if (buffer == NULL && (buffer = malloc(size != 0 ? size : needed)) == NULL)
        return NULL;
    return memcpy(buffer, found, needed);
}

PUBLIC char *getcwd(char *buffer, size_t size)
{
    return spell(".", buffer, size);
}

PUBLIC char *get_current_dir_name(void)
{
    return spell(".", NULL, 0);
}

PUBLIC char *realpath(const char *restrict path, char *restrict buffer)
{
    if (path != NULL)
        return spell(path, buffer, buffer != NULL ? PATH_MAX : 0);
    errno = EINVAL;
    return NULL;
}

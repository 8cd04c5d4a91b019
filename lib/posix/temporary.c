/* Temporary files and folders. A name comes from the thread's id and a count, not from chance, so
 * it is the same in each of the checker's schedules. */
#include "posix/file.h"
#include "posix/thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANK "XXXXXX"

enum { BLANK_SIZE = sizeof BLANK - 1 };

static void fill_blank(char *blank)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    static uint32_t count;
    uint64_t value =
        (uint64_t)this_thread_id() << 32 | __atomic_add_fetch(&count, 1, __ATOMIC_RELAXED);
    value = value * 0x9e3779b97f4a7c15 >> 16;
    for (int i = 0; i < BLANK_SIZE; i++, value /= sizeof letters - 1)
        blank[i] = letters[value % (sizeof letters - 1)];
}

static long make_temporary(char *path, int suffix, long (*make)(const char *path, int flags),
                           int flags)
{
    size_t length = strlen(path);
    if (suffix < 0 || length < BLANK_SIZE + (size_t)suffix)
        return -EINVAL;
    char *blank = path + length - suffix - BLANK_SIZE;
    long result = memcmp(blank, BLANK, BLANK_SIZE) == 0 ? -EEXIST : -EINVAL;
    while (result == -EEXIST) {
        fill_blank(blank);
        result = make(path, flags);
    }
    return result;
}

static long make_file(const char *path, int flags)
{
    return open_at(AT_FDCWD, path, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL, 0600);
}

static long make_folder(const char *path, int flags)
{
    (void)flags;
    return system_call(SYS_make_node, AT_FDCWD, path, S_IFDIR | 0700);
}

static long make_nothing(const char *path, int flags)
{
    (void)flags;
    struct stat status;
    long result = system_call(SYS_status, AT_FDCWD, path, &status);
    return result == 0 ? -EEXIST : result == -ENOENT ? 0 : result;
}

PUBLIC int mkstemp(char *path)
{
    return int_result(make_temporary(path, 0, make_file, 0));
}

PUBLIC int mkstemps(char *path, int suffix)
{
    return int_result(make_temporary(path, suffix, make_file, 0));
}

PUBLIC int mkostemp(char *path, int flags)
{
    return int_result(make_temporary(path, 0, make_file, flags));
}

PUBLIC char *mkdtemp(char *path)
{
    return int_result(make_temporary(path, 0, make_folder, 0)) == 0 ? path : NULL;
}

PUBLIC char *mktemp(char *path)
{
    if (int_result(make_temporary(path, 0, make_nothing, 0)) < 0)
        path[0] = '\0';
    return path;
}

PUBLIC char *tmpnam(char *path)
{
    static char own[L_tmpnam];
    path = memcpy(path != NULL ? path : own, TEMPORARY_PATH, sizeof TEMPORARY_PATH);
    return int_result(make_temporary(path, 0, make_nothing, 0)) == 0 ? path : NULL;
}

int __baton_open_nameless(void)
{
    char path[] = TEMPORARY_PATH;
    int descriptor = int_result(make_temporary(path, 0, make_file, 0));
    if (descriptor >= 0)
        system_call(SYS_unlink, AT_FDCWD, path, 0);
    return descriptor;
}

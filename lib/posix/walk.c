/* Walking a tree of folders. */
#include "posix/file.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>

struct walk {
    int (*visit)(const char *, const struct stat *, int, struct FTW *);
    int (*plain_visit)(const char *, const struct stat *, int);
    bool folder_last, keeps_links;
    char path[PATH_MAX];
};

/* A folder that the walk is inside. A symbolic link may lead back to it. */
struct outer {
    ino_t number;
    const struct outer *next;
};

static int walk_from(struct walk *walk, int level, const struct outer *outer);

static int visit(struct walk *walk, const struct stat *status, int kind, int level)
{
    const char *slash = strrchr(walk->path, '/');
    struct FTW place = {slash != NULL ? (int)(slash + 1 - walk->path) : 0, level};
    return walk->visit != NULL ? walk->visit(walk->path, status, kind, &place)
                               : walk->plain_visit(walk->path, status, kind);
}

static int walk_inside(struct walk *walk, long folder, int level, const struct outer *outer)
{
    size_t length = strlen(walk->path), room = sizeof walk->path - length;
    const char *slash = walk->path[length - 1] == '/' ? "" : "/";
    struct dirent row = {0};
    int result = 0;
    while (result == 0 && system_call(SYS_read_folder, folder, &row) > 0) {
        if (strcmp(row.d_name, ".") == 0 || strcmp(row.d_name, "..") == 0)
            continue;
        bool fits = (size_t)snprintf(walk->path + length, room, "%s%s", slash, row.d_name) < room;
        result = fits ? walk_from(walk, level + 1, outer) : status_of(ENAMETOOLONG);
    }
    walk->path[length] = '\0';
    return result;
}

static int walk_from(struct walk *walk, int level, const struct outer *outer)
{
    struct stat status = {0};
    int error = error_of(system_call(SYS_status, AT_FDCWD, walk->path, &status,
                                     walk->keeps_links ? AT_SYMLINK_NOFOLLOW : 0));
    if (error && system_call(SYS_status, AT_FDCWD, walk->path, &status, AT_SYMLINK_NOFOLLOW) == 0)
        return visit(walk, &status, walk->visit != NULL ? FTW_SLN : FTW_NS, level);
    if (error)
        return level == 0 ? status_of(error) : visit(walk, &status, FTW_NS, level);
    if (!S_ISDIR(status.st_mode))
        return visit(walk, &status, S_ISLNK(status.st_mode) ? FTW_SL : FTW_F, level);
    for (const struct outer *each = outer; each != NULL; each = each->next) {
        if (each->number == status.st_ino)
            return 0;
    }

    long folder = open_at(AT_FDCWD, walk->path, O_RDONLY | O_CLOEXEC, 0);
    if (folder < 0)
        return visit(walk, &status, FTW_DNR, level);
    int result = walk->folder_last ? 0 : visit(walk, &status, FTW_D, level);
    if (result == 0)
        result = walk_inside(walk, folder, level, &(struct outer){status.st_ino, outer});
    system_call(SYS_close, folder);
    return result == 0 && walk->folder_last ? visit(walk, &status, FTW_DP, level) : result;
}

static int start(struct walk *walk, const char *path)
{
    size_t length = (size_t)snprintf(walk->path, sizeof walk->path, "%s", path);
    if (length >= sizeof walk->path)
        return status_of(ENAMETOOLONG);
    while (length > 1 && walk->path[length - 1] == '/')
        walk->path[--length] = '\0';
    return walk_from(walk, 0, NULL);
}

/* These two use a descriptor for each level, however few the caller offers. */

PUBLIC int nftw(const char *path,
                int (*visitor)(const char *, const struct stat *, int, struct FTW *),
                int descriptors, int flags)
{
    (void)descriptors;
    if (flags & ~(FTW_PHYS | FTW_MOUNT | FTW_DEPTH))
        return status_of(EINVAL);
    return start(&(struct walk){.visit = visitor,
                                .folder_last = flags & FTW_DEPTH,
                                .keeps_links = flags & FTW_PHYS},
                 path);
}

PUBLIC int ftw(const char *path, int (*visitor)(const char *, const struct stat *, int),
               int descriptors)
{
    (void)descriptors;
    return start(&(struct walk){.plain_visit = visitor}, path);
}

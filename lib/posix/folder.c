/* Listing folders. */
#include "posix/file.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

struct __baton_folder {
    int descriptor;
    struct dirent row;
};

static DIR *wrap(int descriptor)
{
    DIR *folder = malloc(sizeof *folder);
    if (folder != NULL)
        folder->descriptor = descriptor;
    return folder;
}

static DIR *open_folder(const char *path)
{
    int descriptor = int_result(open_at(AT_FDCWD, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0));
    DIR *folder = descriptor >= 0 ? wrap(descriptor) : NULL;
    if (descriptor >= 0 && folder == NULL)
        system_call(SYS_close, descriptor);
    return folder;
}
PUBLIC DIR *opendir(const char *) __attribute__((alias("open_folder")));

PUBLIC DIR *fdopendir(int descriptor)
{
    struct stat status = {0};
    long result = system_call(SYS_status, descriptor, NULL, &status);
    if (int_result(result == 0 && !S_ISDIR(status.st_mode) ? -ENOTDIR : result) < 0)
        return NULL;
    return wrap(descriptor);
}

static int close_folder(DIR *folder)
{
    long result = folder != NULL ? system_call(SYS_close, folder->descriptor) : -EINVAL;
    free(folder);
    return int_result(result);
}
PUBLIC int closedir(DIR *) __attribute__((alias("close_folder")));

PUBLIC struct dirent *readdir(DIR *folder)
{
    long result = system_call(SYS_read_folder, folder->descriptor, &folder->row);
    return int_result(result) > 0 ? &folder->row : NULL;
}

PUBLIC int readdir_r(DIR *restrict folder, struct dirent *restrict row,
                     struct dirent **restrict found)
{
    long result = system_call(SYS_read_folder, folder->descriptor, row);
    *found = result > 0 ? row : NULL;
    return error_of(result);
}

PUBLIC void rewinddir(DIR *folder)
{
    system_call(SYS_seek, folder->descriptor, 0, SEEK_SET);
}

PUBLIC long telldir(DIR *folder)
{
    return __baton_with_errno(system_call(SYS_seek, folder->descriptor, 0, SEEK_CUR));
}

PUBLIC void seekdir(DIR *folder, long place)
{
    system_call(SYS_seek, folder->descriptor, place, SEEK_SET);
}

PUBLIC int dirfd(DIR *folder)
{
    return folder->descriptor;
}

static bool append(struct dirent ***rows, int count, const struct dirent *row)
{
    struct dirent **longer = realloc(*rows, (count + 1) * sizeof(struct dirent *));
    if (longer == NULL)
        return false;
    *rows = longer;
    if ((longer[count] = malloc(sizeof *row)) != NULL)
        *longer[count] = *row;
    return longer[count] != NULL;
}

PUBLIC int scandir(const char *path, struct dirent ***list, int (*wanted)(const struct dirent *),
                   int (*compare)(const struct dirent **, const struct dirent **))
{
    DIR *folder = open_folder(path);
    if (folder == NULL)
        return -1;
    struct dirent **rows = NULL;
    int count = 0;
    bool has_room = true;
    while (has_room && system_call(SYS_read_folder, folder->descriptor, &folder->row) > 0) {
        if (wanted == NULL || wanted(&folder->row))
            count += has_room = append(&rows, count, &folder->row);
    }
    close_folder(folder);
    if (!has_room) {
        while (count > 0)
            free(rows[--count]);
        free(rows);
        return status_of(ENOMEM);
    }
    if (compare != NULL && count > 0)
        qsort(rows, count, sizeof(struct dirent *), (int (*)(const void *, const void *))compare);
    *list = rows;
    return count;
}

PUBLIC int alphasort(const struct dirent **one, const struct dirent **other)
{
    return strcmp((*one)->d_name, (*other)->d_name);
}

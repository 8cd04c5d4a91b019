/* Finds the paths that match a pattern, one part of it at a time. */
#include "c/pattern.h"
#include "posix/file.h"

#include <dirent.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* This and `expand` return false if memory has run out. */
static bool add(glob_t *found, const char *path, const char *ending)
{
    size_t place = found->gl_offs + found->gl_pathc, size = strlen(path) + strlen(ending) + 1;
    char **longer = realloc(found->gl_pathv, (place + 2) * sizeof *longer);
    if (longer == NULL)
        return false;
    if (found->gl_pathc == 0)
        memset(longer, 0, place * sizeof *longer);
    found->gl_pathv = longer;
    longer[place + 1] = NULL;
    if ((longer[place] = malloc(size)) == NULL)
        return false;
    snprintf(longer[place], size, "%s%s", path, ending);
    found->gl_pathc++;
    return true;
}

/* `path` is what the pattern's earlier parts have matched, and `rest` the other parts. */
static bool expand(glob_t *found, const char *path, const char *rest, int flags)
{
    struct stat status = {0};
    if (*rest == '\0')
        return system_call(SYS_status, AT_FDCWD, path, &status) < 0 ||
               add(found, path, flags & GLOB_MARK && S_ISDIR(status.st_mode) ? "/" : "");

    size_t length = *rest == '/' ? 1 : strcspn(rest, "/");
    char part[NAME_MAX + 1], longer[strlen(path) + sizeof part];
    snprintf(part, sizeof part, "%.*s", (int)length, rest);
    if (strpbrk(part, "*?[\\") == NULL) {
        snprintf(longer, sizeof longer, "%s%s", path, part);
        return expand(found, longer, rest + length, flags);
    }

    long folder =
        open_at(AT_FDCWD, *path != '\0' ? path : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    bool has_room = true;
    for (struct dirent row = {0}; has_room && system_call(SYS_read_folder, folder, &row) > 0;) {
        snprintf(longer, sizeof longer, "%s%s", path, row.d_name);
        if (__baton_match_name(part, row.d_name, FNM_PERIOD) == 0)
            has_room = expand(found, longer, rest + length, flags);
    }
    system_call(SYS_close, folder);
    return has_room;
}

static int compare_paths(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

PUBLIC int glob(const char *restrict pattern, int flags, int (*on_error)(const char *, int),
                glob_t *restrict found)
{
    (void)on_error;
    if (!(flags & GLOB_APPEND))
        *found = (glob_t){.gl_offs = flags & GLOB_DOOFFS ? found->gl_offs : 0};
    size_t before = found->gl_pathc;
    if (!expand(found, "", pattern, flags))
        return GLOB_NOSPACE;
    if (found->gl_pathc == before)
        return !(flags & GLOB_NOCHECK) ? GLOB_NOMATCH : add(found, pattern, "") ? 0 : GLOB_NOSPACE;
    qsort(found->gl_pathv + found->gl_offs + before, found->gl_pathc - before, sizeof(char *),
          compare_paths);
    return 0;
}

PUBLIC void globfree(glob_t *found)
{
    while (found->gl_pathc > 0)
        free(found->gl_pathv[found->gl_offs + --found->gl_pathc]);
    free(found->gl_pathv);
    found->gl_pathv = NULL;
}

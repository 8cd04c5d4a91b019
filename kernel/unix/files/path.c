/* Follows paths, one name at a time, and spells them. */
#include "unix/files/path.h"
#include "base/panic.h"
#include "base/report.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include "unix/files/host_files.h"
#include <stdio.h>
#include <string.h>

struct node *folder_parent(const struct node *folder)
{
    if (folder == root_folder)
        return root_folder;
    return folder->own_entry != NULL ? folder->own_entry->folder : NULL;
}

/* Moves from `place->node` to the name of that length in it. */
static long descend(struct place *place, const char *name, size_t length)
{
    struct node *folder = place->folder = place->node;
    ASSERT(folder != NULL);
    if (!S_ISDIR(folder->mode))
        return -ENOTDIR;
    if (length >= sizeof place->name)
        return -ENAMETOOLONG;
    if (folder->names == 0)
        return -ENOENT;
    memcpy(place->name, name, length);
    place->name[length] = '\0';
    place->entry = NULL;
    if (strcmp(place->name, "..") == 0) {
        place->node = folder_parent(folder);
    } else if (strcmp(place->name, ".") != 0) {
        place->entry = entry_find(folder, place->name);
        place->node = place->entry != NULL ? place->entry->node : NULL;
    }
    return 0;
}

/* Whether a symbolic link is followed, when `rest` comes after its name. */
static bool follows_link(const char *rest, enum path_way way)
{
    while (way == PATH_NAME_ITSELF && *rest == '/')
        rest++;
    return *rest != '\0' || way == PATH_FOLLOW || way == PATH_MAKE_FOLDERS;
}

/* Gets ready to follow a path that starts in `folder` unless it is absolute, and returns it. */
static const char *begin(struct place *place, struct node *folder, const char *path)
{
    place->folder = place->node = *path == '/' ? root_folder : folder;
    place->entry = NULL;
    place->name[0] = '\0';
    return path;
}

long path_follow(struct place *place, struct node *start, enum path_way way)
{
    const char *put_aside[LINK_LIMIT]; /* what comes after each link that is being followed */
    int depth = 0, links = 0;
    const char *next = begin(place, start, place->path);
    place->start = start;
    long result = *next != '\0' ? 0 : -ENOENT;
    while (result == 0 && *next != '\0') {
        size_t length = 0;
        while (next[length] != '\0' && next[length] != '/')
            length++;
        if (length > 0 && place->node == NULL)
            result = way == PATH_MAKE_FOLDERS
                         ? node_create(place->folder, place->name, S_IFDIR | 0755, &place->node)
                         : -ENOENT;
        if (length > 0 && result == 0)
            result = descend(place, next, length);
        place->wants_folder = length == 0;
        next += length > 0 ? length : 1;
        if (result == 0 && length > 0 && place->node != NULL && S_ISLNK(place->node->mode) &&
            (depth > 0 || follows_link(next, way))) {
            if (links++ == LINK_LIMIT)
                return -ELOOP;
            put_aside[depth++] = next;
            next = begin(place, place->folder, place->node->target);
        }
        while (*next == '\0' && depth > 0)
            next = put_aside[--depth];
    }
    if (result == 0 && place->wants_folder && place->node != NULL && !S_ISDIR(place->node->mode))
        return -ENOTDIR;
    return result;
}

/* Whoever closes the descriptor meanwhile needs files_lock to let go of the node. */
static long find_start(int folder, struct node **start)
{
    struct descriptors *table = &process_current()->descriptors;
    if (folder == AT_FDCWD)
        return 0;
    if (folder < 0 || folder >= DESCRIPTOR_LIMIT)
        return -EBADF;
    spinlock_acquire(&table->lock);
    const struct file *file = table->files[folder];
    *start = file != NULL ? node_of(file) : NULL;
    spinlock_release(&table->lock);
    if (file == NULL)
        return -EBADF;
    return *start != NULL ? 0 : -ENOTDIR;
}

static void use_missing(const struct place *place)
{
    char name[USE_NAME_SIZE];
    snprintf(name, sizeof name, "\"%.*s\"", SHORT_NAME_SIZE - 1, place->name);
    report_clean(name);
    use_name(entry_key(place->folder, place->name), name);
}

long path_find(struct place *place, int folder, user_address path, enum path_way way)
{
    struct node *start = process_current()->files->folder;
    long result = copy_string_from_user(place->path, path, sizeof place->path);
    if (result > 0 && place->path[0] != '/')
        result = find_start(folder, &start);
    if (result < 0)
        return result;
    result = path_follow(place, start, way);
    if (place->node != NULL)
        node_use(place->node);
    else
        use_missing(place);
    return result;
}

long path_find_existing(struct place *place, int folder, user_address path, enum path_way way)
{
    long result = path_find(place, folder, path, way);
    if (result == 0 && place->node == NULL)
        result = -ENOENT;
    if (result == -ENOENT)
        host_files_note_missing(place, false);
    return result;
}

/* It is built backwards, from the end of the buffer. */
long path_spell(const struct node *folder, const char *name, char path[PATH_LIMIT])
{
    char *start = path + PATH_LIMIT - 1;
    *start = '\0';
    for (;; name = folder->own_entry->name, folder = folder_parent(folder)) {
        size_t length = name != NULL ? strlen(name) : 0;
        if (length + 1 > (size_t)(start - path))
            return -ENAMETOOLONG;
        if (name != NULL) {
            start = memcpy(start - length, name, length);
            *--start = '/';
        }
        if (folder == root_folder)
            break;
        if (folder->own_entry == NULL)
            return -ENOENT;
    }
    if (*start == '\0')
        *--start = '/';
    memmove(path, start, strlen(start) + 1);
    return 0;
}

long place_fill(struct place *place, mode_t mode)
{
    if (place->wants_folder && !S_ISDIR(mode))
        return -ENOENT;
    long result = node_create(place->folder, place->name, mode & ~process_current()->files->mask,
                              &place->node);
    if (result == 0)
        node_use(place->node);
    return result;
}

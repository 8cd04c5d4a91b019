/* System calls that make, move and remove names. */
#include "proc/calls.h"
#include "unix/files/path.h"
#include <string.h>

static long make_node(int folder, user_address path, mode_t mode)
{
    struct place place;
    long result = path_find(&place, folder, path, PATH_NAME_ITSELF);
    if (result < 0)
        return result;
    return place.node != NULL ? -EEXIST : place_fill(&place, mode);
}

long sys_make_node(int folder, user_address path, int mode)
{
    if (!S_ISREG(mode) && !S_ISDIR(mode) && !S_ISFIFO(mode))
        return -EPERM;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = make_node(folder, path, mode & (S_IFMT | ALLPERMS));
    mutex_release(&files_lock);
    return result;
}

/* Whether the name at a place may go, for a caller that expects a folder there or does not. */
static long check_removal(const struct place *place, bool expects_folder)
{
    const struct node *node = place->node;
    if (S_ISDIR(node->mode) != expects_folder)
        return expects_folder ? -ENOTDIR : -EISDIR;
    if (expects_folder && node != root_folder && !list_is_empty(&node->entries))
        return -ENOTEMPTY;
    return place->entry == NULL || node->is_fixed ? -EBUSY : 0;
}

static long remove_name(int folder, user_address path, bool expects_folder)
{
    struct place place;
    long result = path_find(&place, folder, path, PATH_NAME_ITSELF);
    if (result < 0 || place.node == NULL)
        return result < 0 ? result : -ENOENT;
    if (expects_folder && strcmp(place.name, ".") == 0)
        return -EINVAL;
    result = check_removal(&place, expects_folder);
    if (result == 0)
        entry_remove(place.entry);
    return result;
}

long sys_unlink(int folder, user_address path, int flags)
{
    if (flags & ~AT_REMOVEDIR)
        return -EINVAL;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = remove_name(folder, path, flags & AT_REMOVEDIR);
    mutex_release(&files_lock);
    return result;
}

static long add_name(struct place *from, struct place *to)
{
    if (to->node != NULL)
        return -EEXIST;
    if (to->wants_folder)
        return -ENOENT;
    if (S_ISDIR(from->node->mode) || from->node->is_fixed)
        return -EPERM;
    return entries_are_full() ? -ENOSPC : entry_add(to->folder, to->name, from->node, NULL);
}

static bool lies_within(const struct node *folder, const struct node *outer)
{
    while (folder != outer && folder != root_folder)
        folder = folder_parent(folder);
    return folder == outer;
}

static long move_name(struct place *from, struct place *to)
{
    struct node *node = from->node;
    if (from->entry == NULL || node->is_fixed || (to->node != NULL && to->entry == NULL))
        return -EBUSY;
    if (to->node == node)
        return 0;
    if (to->wants_folder && !S_ISDIR(node->mode))
        return -ENOTDIR;
    if (lies_within(to->folder, node))
        return -EINVAL;
    long result = to->node != NULL ? check_removal(to, S_ISDIR(node->mode)) : 0;
    if (result == 0)
        result = entry_add(to->folder, to->name, node, to->entry);
    if (result == 0)
        entry_remove(from->entry);
    return result;
}

static long with_two_places(long (*operation)(struct place *from, struct place *to), int folder,
                            user_address path, int new_folder, user_address new_path,
                            enum path_way way)
{
    struct place from, to;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = path_find(&from, folder, path, way);
    if (result == 0)
        result =
            from.node != NULL ? path_find(&to, new_folder, new_path, PATH_NAME_ITSELF) : -ENOENT;
    if (result == 0) {
        node_use(from.node);
        result = operation(&from, &to);
    }
    mutex_release(&files_lock);
    return result;
}

long sys_link(int folder, user_address path, int new_folder, user_address new_path, int flags)
{
    return with_two_places(add_name, folder, path, new_folder, new_path,
                           flags & AT_SYMLINK_FOLLOW ? PATH_FOLLOW : PATH_NO_FOLLOW);
}

long sys_rename(int folder, user_address path, int new_folder, user_address new_path)
{
    return with_two_places(move_name, folder, path, new_folder, new_path, PATH_NAME_ITSELF);
}

/* System calls that make and read symbolic links. */
#include "mem/quota.h"
#include "proc/calls.h"
#include "unix/files/path.h"
#include <string.h>

static long make_link(struct place *place, const char *target)
{
    if (place->node != NULL)
        return -EEXIST;
    size_t size = strlen(target) + 1;
    char *copy = quota_allocate(size);
    if (copy == NULL)
        return -ENOSPC;
    long result = place_fill(place, S_IFLNK);
    if (result == 0) {
        place->node->mode |= ACCESSPERMS;
        place->node->target = memcpy(copy, target, size);
    } else {
        quota_free(copy, size);
    }
    return result;
}

long sys_make_link(user_address path, int new_folder, user_address new_path)
{
    char target[PATH_LIMIT];
    long result = copy_string_from_user(target, path, sizeof target);
    if (result <= 0)
        return result < 0 ? result : -ENOENT;
    struct place place;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    result = path_find(&place, new_folder, new_path, PATH_NAME_ITSELF);
    if (result == 0)
        result = make_link(&place, target);
    mutex_release(&files_lock);
    return result;
}

long sys_read_link(int folder, user_address path, user_address buffer, size_t size)
{
    struct place place;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = path_find_existing(&place, folder, path, PATH_NO_FOLLOW);
    if (result == 0)
        result = S_ISLNK(place.node->mode) && size > 0
                     ? (long)strlcpy(place.path, place.node->target, sizeof place.path)
                     : -EINVAL;
    mutex_release(&files_lock);
    if (result < 0)
        return result;
    size_t count = (size_t)result < size ? (size_t)result : size;
    return copy_to_user(buffer, place.path, count) ? (long)count : -EFAULT;
}

/* System calls that ask about a node or change its details, and those on the current folder. */
#include "base/clock.h"
#include "proc/calls.h"
#include "unix/files/host_files.h"
#include "unix/files/path.h"
#include <string.h>

/* After so many, a look-up is a step again, or a loop that waits for a file would have none. */
enum { RULED_OUT_LIMIT = 64 };

/* Far enough for any date, and near enough that nanoseconds fit a long. */
#define LATEST_SECOND (1l << 33)

int misses_ruled_out;

/* Calls `operation`, with files_lock held, on the node that a path or else a descriptor names. For
 * a descriptor with no node it returns `otherwise`. It takes AT_SYMLINK_NOFOLLOW. */
static long with_node(int folder, user_address path, int flags,
                      long (*operation)(struct node *, void *), void *argument, long otherwise)
{
    struct file *file = path == 0 ? descriptor_get(&process_current()->descriptors, folder) : NULL;
    if (path == 0 && file == NULL)
        return folder == AT_FDCWD ? -EFAULT : -EBADF;
    struct place place;
    long result = 0;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    if (file == NULL)
        result = path_find_existing(&place, folder, path,
                                    flags & AT_SYMLINK_NOFOLLOW ? PATH_NO_FOLLOW : PATH_FOLLOW);
    else if ((place.node = node_of(file)) != NULL)
        node_use(place.node);
    if (result == 0)
        result = place.node != NULL ? operation(place.node, argument) : otherwise;
    mutex_release(&files_lock);
    file_release(file);
    return result;
}

static long status_of_descriptor(int descriptor, struct stat *status)
{
    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    if (file == NULL)
        return descriptor == AT_FDCWD ? -EFAULT : -EBADF;
    *status = (struct stat){.st_mode = S_IFREG | S_IRUSR | S_IWUSR, .st_nlink = 1};
    if (file->operations->status != NULL)
        file->operations->status(file, status);
    file_release(file);
    return 0;
}

static long get_status(struct node *node, void *status)
{
    node_status(node, status);
    return 0;
}

long sys_status(int folder, user_address path, user_address status, int flags)
{
    struct stat found;
    long result = path == 0 ? status_of_descriptor(folder, &found)
                            : with_node(folder, path, flags, get_status, &found, -EINVAL);
    return result < 0 ? result : give_to_user(status, &found, sizeof found);
}

struct change {
    int mode;
    struct timespec times[2];
};

static bool is_valid(struct timespec time)
{
    return time.tv_nsec == UTIME_NOW || time.tv_nsec == UTIME_OMIT ||
           ((uint64_t)time.tv_nsec < SECOND && (uint64_t)time.tv_sec < LATEST_SECOND);
}

static void set_time(long *kept, struct timespec time)
{
    if (time.tv_nsec == UTIME_NOW)
        *kept = (long)clock_now();
    else if (time.tv_nsec != UTIME_OMIT)
        *kept = (long)(time.tv_sec * SECOND + time.tv_nsec - clock_boot_date);
}

static long set_status(struct node *node, void *argument)
{
    const struct change *change = argument;
    if (S_ISCHR(node->mode))
        return -EPERM;
    if (S_ISLNK(node->mode) && change->mode != -1)
        return -EOPNOTSUPP;
    if (change->mode != -1)
        node->mode = (node->mode & S_IFMT) | (change->mode & ALLPERMS);
    set_time(&node->accessed, change->times[0]);
    set_time(&node->modified, change->times[1]);
    node_touch(node, false);
    return 0;
}

/* Pipes and shared memory keep no mode and no times. */
long sys_set_status(int folder, user_address path, int mode, user_address times, int flags)
{
    struct change change = {mode, {{0, UTIME_OMIT}, {0, UTIME_OMIT}}};
    if (times != 0 && !copy_from_user(change.times, times, sizeof change.times))
        return -EFAULT;
    if (!is_valid(change.times[0]) || !is_valid(change.times[1]))
        return -EINVAL;
    return with_node(folder, path, flags, set_status, &change, 0);
}

static long enter(struct node *node, void *unused)
{
    (void)unused;
    struct process_files *files = process_current()->files;
    if (!S_ISDIR(node->mode))
        return -ENOTDIR;
    node->holds++;
    node_release(files->folder);
    files->folder = node;
    return 0;
}

long sys_change_folder(int folder, user_address path)
{
    return with_node(folder, path, 0, enter, NULL, -ENOTDIR);
}

long sys_real_path(user_address path, user_address buffer, size_t size)
{
    struct place place;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = path_find_existing(&place, AT_FDCWD, path, PATH_FOLLOW);
    if (result == 0)
        result = place.entry != NULL ? path_spell(place.folder, place.name, place.path)
                                     : path_spell(place.node, NULL, place.path);
    mutex_release(&files_lock);
    if (result < 0)
        return result;
    size_t needed = strlen(place.path) + 1;
    return needed <= size ? give_to_user(buffer, place.path, needed) : -ERANGE;
}

long sys_rule_out(user_address path)
{
    struct place place;
    bool missing = false;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    if (!nodes_are_changed && misses_ruled_out < RULED_OUT_LIMIT &&
        copy_string_from_user(place.path, path, sizeof place.path) >= 0) {
        long result = path_follow(&place, process_current()->files->folder, PATH_FOLLOW);
        missing = result == -ENOENT || (result == 0 && place.node == NULL);
    }
    misses_ruled_out += missing;
    mutex_release(&files_lock);
    return missing ? -ENOENT : 0;
}

long sys_tell_missing(user_address path, int mode)
{
    struct place place;
    long result = copy_string_from_user(place.path, path, sizeof place.path);
    if (result < 0)
        return result;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    place.start = process_current()->files->folder;
    host_files_note_missing(&place, mode == S_IXUSR);
    mutex_release(&files_lock);
    return 0;
}

long sys_umask(int mode)
{
    struct process_files *files = process_current()->files;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    mode_t old = files->mask;
    files->mask = mode & ACCESSPERMS;
    mutex_release(&files_lock);
    return old;
}

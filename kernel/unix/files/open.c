/* The system call `open`. */
#include "arch/atomic.h"
#include "mem/heap.h"
#include "proc/calls.h"
#include "unix/files/kinds.h"
#include "unix/files/offset.h"
#include "unix/files/path.h"

static long find_or_create(struct place *place, int folder, user_address path, int flags, int mode)
{
    bool must_be_new = (flags & O_CREAT) && (flags & O_EXCL);
    enum path_way way = must_be_new || (flags & O_NOFOLLOW) ? PATH_NO_FOLLOW : PATH_FOLLOW;
    if (!(flags & O_CREAT))
        return path_find_existing(place, folder, path, way);
    long result = path_find(place, folder, path, way);
    if (result < 0)
        return result;
    if (place->node != NULL)
        return flags & O_EXCL ? -EEXIST : 0;
    return place->wants_folder ? -EISDIR : place_fill(place, S_IFREG | (mode & ALLPERMS));
}

static const struct file_operations *operations_for(mode_t mode)
{
    if (S_ISREG(mode))
        return &regular_operations;
    if (S_ISDIR(mode))
        return &folder_operations;
    return S_ISFIFO(mode) ? &fifo_operations : &device_operations;
}

static long open_node(struct node *node, int flags, struct wait_limit limit, struct file **opened)
{
    int access = flags & O_ACCMODE;
    if (S_ISDIR(node->mode) && (access != O_RDONLY || (flags & (O_CREAT | O_TRUNC))))
        return -EISDIR;
    if (!S_ISDIR(node->mode) && (flags & O_DIRECTORY))
        return -ENOTDIR;
    if (S_ISLNK(node->mode))
        return -ELOOP;
    if (S_ISREG(node->mode) && node->is_fixed && (access != O_RDONLY || (flags & O_TRUNC)))
        return -EACCES; /* no reset would undo the change */
    if (S_ISFIFO(node->mode) && access == O_ACCMODE)
        return -EINVAL;
    if (S_ISCHR(node->mode) && device_stands_for(node, opened))
        return *opened != NULL ? 0 : -ENOENT;

    struct file *file =
        file_create((struct file){.kind = FILE_OTHER,
                                  .readable = access == O_RDONLY || access == O_RDWR,
                                  .writable = access == O_WRONLY || access == O_RDWR,
                                  .private = node,
                                  .operations = operations_for(node->mode),
                                  .flags = flags & (O_APPEND | O_NONBLOCK)});
    if (file == NULL)
        return -ENFILE;
    node->holds++;
    long result = S_ISFIFO(node->mode) ? fifo_open(file, limit) : 0;
    if (result == 0) {
        *opened = file;
    } else {
        node_release(node);
        heap_free(file);
    }
    return result;
}

/* Asked first, so that an open that must fail makes no file and meets no partner. */
static bool has_free_descriptor(struct descriptors *table)
{
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++) {
        if (atomic_load(&table->files[i]) == NULL)
            return true;
    }
    return false;
}

long sys_open(int folder, user_address path, int flags, int mode)
{
    struct descriptors *table = &process_current()->descriptors;
    struct wait_limit limit;
    if (!cancellation_point(DEADLINE_NEVER, &limit))
        return -ECANCELED;
    if (!has_free_descriptor(table))
        return -EMFILE;
    if ((flags & O_CREAT) && (flags & O_DIRECTORY))
        return -EINVAL;

    struct place place;
    struct file *file = NULL;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = find_or_create(&place, folder, path, flags, mode);
    bool truncates = result == 0 && (flags & O_TRUNC) && S_ISREG(place.node->mode) &&
                     place.entry != NULL; /* one that was just made is empty */
    if (result == 0)
        result = open_node(place.node, flags, limit, &file);
    mutex_release(&files_lock);
    if (result < 0)
        return result;
    if (truncates)
        file_resize(file, 0);
    return descriptor_add(table, 0, file, flags & O_CLOEXEC);
}

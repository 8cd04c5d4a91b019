/* Open folders. An offset counts `.`, `..` and then every entry that the folder was ever given, so
 * removing one while the folder is being listed skips no other. */
#include "proc/calls.h"
#include "unix/files/kinds.h"
#include "unix/files/offset.h"
#include "unix/files/path.h"
#include <dirent.h>
#include <string.h>

enum { OFFSET_SELF, OFFSET_PARENT, OFFSET_ENTRIES };

static long refuse_read(struct file *file, size_t offset, user_address buffer, size_t size)
{
    (void)file, (void)offset, (void)buffer, (void)size;
    return -EISDIR;
}

const struct file_operations folder_operations = {.read = file_read_at_offset,
                                                  .read_at = refuse_read,
                                                  .status = node_file_status,
                                                  .close = node_file_close};

static bool describe(struct dirent *row, size_t offset, const char *name, const struct node *node)
{
    *row = (struct dirent){.d_ino = node->number,
                           .d_off = (off_t)offset + 1,
                           .d_reclen = sizeof *row,
                           .d_type = IFTODT(node->mode)};
    strlcpy(row->d_name, name, sizeof row->d_name);
    return true;
}

static bool describe_next(struct dirent *row, const struct node *folder, size_t offset)
{
    if (folder->names == 0)
        return false;
    if (offset == OFFSET_SELF)
        return describe(row, offset, ".", folder);
    if (offset == OFFSET_PARENT)
        return describe(row, offset, "..", folder_parent(folder));
    list_for_each (entry, &folder->entries, struct entry, link) {
        if (OFFSET_ENTRIES + entry->serial >= offset) {
            use_acquire(entry_key(folder, entry->name));
            return describe(row, OFFSET_ENTRIES + entry->serial, entry->name, entry->node);
        }
    }
    return false;
}

static long read_folder(struct file *file, user_address buffer)
{
    struct dirent row;
    long result = 0;
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(file->private);
    if (describe_next(&row, file->private, file->offset))
        result = copy_to_user(buffer, &row, sizeof row) ? 1 : -EFAULT;
    if (result == 1)
        file->offset = row.d_off;
    mutex_release(&files_lock);
    mutex_release(&file_offset_lock);
    return result;
}

long sys_read_folder(int descriptor, user_address buffer)
{
    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    if (file == NULL)
        return -EBADF;
    long result = file->operations == &folder_operations ? read_folder(file, buffer) : -ENOTDIR;
    file_release(file);
    return result;
}

/* Makes, names and frees nodes. */
#include "unix/files/node.h"
#include "base/clock.h"
#include "base/report.h"
#include "mem/quota.h"
#include "unix/files/kinds.h"
#include "unix/memory/shared_memory.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { SECTOR_SIZE = 512 };

struct mutex files_lock;
struct list all_nodes;
struct node *root_folder, *start_folder;
bool nodes_are_changed;

static ino_t last_number;
static int entry_count; /* but for those of fixed nodes */

static void free_if_unused(struct node *node)
{
    if (node->names > 0 || node->holds > 0)
        return;
    if (S_ISREG(node->mode) && node->memory != NULL)
        shared_memory_close(node->memory);
    if (S_ISLNK(node->mode) && node->target != NULL)
        quota_free(node->target, strlen(node->target) + 1);
    list_remove(&all_nodes, &node->link);
    quota_free(node, sizeof *node);
}

long node_create(struct node *folder, const char *name, mode_t mode, struct node **created)
{
    struct node *node = entries_are_full() ? NULL : quota_allocate(sizeof *node);
    if (node == NULL)
        return -ENOSPC;
    node->mode = mode;
    node->number = ++last_number;
    node->key = use_new_key(PART_SHARED_LOCK);
    node_touch(node, true);
    node->accessed = node->modified;
    list_append(&all_nodes, &node->link);
    if (folder == NULL) {
        node->names = 1;
        node->short_name[0] = '/';
    } else if (entry_add(folder, name, node, NULL) < 0) {
        free_if_unused(node);
        return -ENOSPC;
    }
    *created = node;
    return 0;
}

void node_release(struct node *node)
{
    node->holds--;
    free_if_unused(node);
}

void node_touch(struct node *node, bool to_contents)
{
    node->changed = (long)clock_now();
    if (to_contents)
        node->modified = node->changed;
    nodes_are_changed = true;
}

/* A name has no object that outlasts its removal, so its key is a hash, in a range of its own. */
uintptr_t entry_key(const struct node *folder, const char *name)
{
    uint64_t hash = folder->number * 0x9e3779b97f4a7c15;
    for (; *name != '\0'; name++)
        hash = (hash ^ (uint8_t)*name) * 0x100000001b3;
    return 1ul << 62 | hash >> 2;
}

struct entry *entry_find(const struct node *folder, const char *name)
{
    use_acquire(entry_key(folder, name));
    list_for_each (entry, &folder->entries, struct entry, link) {
        if (strcmp(entry->name, name) == 0)
            return entry;
    }
    return NULL;
}

bool entries_are_full(void)
{
    return entry_count >= FILE_NAME_LIMIT;
}

static size_t entry_size(const char *name)
{
    return sizeof(struct entry) + strlen(name) + 1;
}

long entry_add(struct node *folder, const char *name, struct node *node, struct entry *replaced)
{
    struct entry *entry = quota_allocate(entry_size(name));
    if (entry == NULL)
        return -ENOSPC;
    if (replaced != NULL)
        entry_remove(replaced);
    *entry = (struct entry){.folder = folder, .node = node, .serial = folder->entries_made++};
    memcpy(entry->name, name, strlen(name) + 1);
    list_append(&folder->entries, &entry->link);
    entry_count++;

    node->names++;
    node->is_written = true;
    if (S_ISDIR(node->mode))
        node->own_entry = entry;
    strlcpy(node->short_name, name, sizeof node->short_name);
    report_clean(node->short_name);
    node_touch(node, false);
    node_touch(folder, true);
    use_release(entry_key(folder, name));
    return 0;
}

static void free_entry(struct entry *entry)
{
    list_remove(&entry->folder->entries, &entry->link);
    quota_free(entry, entry_size(entry->name));
    entry_count--;
}

void entry_remove(struct entry *entry)
{
    struct node *node = entry->node;
    use_release(entry_key(entry->folder, entry->name));
    node_touch(entry->folder, true);
    node_touch(node, false);
    if (S_ISDIR(node->mode) && node->own_entry == entry)
        node->own_entry = NULL;
    free_entry(entry);
    if (--node->names == 0 && S_ISREG(node->mode) && node->memory != NULL)
        shared_memory_set_named(node->memory, false);
    free_if_unused(node);
}

static void empty_folder(struct node *folder)
{
    folder->entries_made = 0;
    list_for_each (entry, &folder->entries, struct entry, link) {
        if (entry->node->is_fixed)
            folder->entries_made++;
        else
            free_entry(entry);
    }
}

void nodes_reset(void)
{
    list_for_each (node, &all_nodes, struct node, link) {
        if (S_ISDIR(node->mode))
            empty_folder(node);
    }
    list_for_each (node, &all_nodes, struct node, link) {
        if (node->is_fixed)
            last_number = node->number;
        else
            node->names = 0;
        free_if_unused(node);
    }
    entry_count = 0;
}

void node_use(const struct node *node)
{
    char name[USE_NAME_SIZE];
    const char *kind = S_ISDIR(node->mode) ? "folder" : S_ISFIFO(node->mode) ? "FIFO" : "file";
    snprintf(name, sizeof name, "%s \"%s\"", kind, node->short_name);
    use_name(node->key, name);
}

static struct timespec date_of(long time)
{
    long date = (long)clock_boot_date + time, second = (long)SECOND;
    return (struct timespec){date / second, date % second};
}

void node_status(const struct node *node, struct stat *status)
{
    *status = (struct stat){.st_dev = 1,
                            .st_ino = node->number,
                            .st_nlink = node->names,
                            .st_mode = node->mode,
                            .st_blksize = PAGE_SIZE,
                            .st_atim = date_of(node->accessed),
                            .st_mtim = date_of(node->modified),
                            .st_ctim = date_of(node->changed)};
    if (S_ISREG(node->mode)) {
        use_acquire(node->key + PART_DATA);
        status->st_size = (off_t)regular_size(node);
    } else if (S_ISLNK(node->mode)) {
        status->st_size = (off_t)strlen(node->target);
    } else if (S_ISDIR(node->mode) && node->names > 0) {
        status->st_size = PAGE_SIZE;
        status->st_nlink = 2; /* its name and its `.`, and then each `..` that leads to it */
        list_for_each (entry, &node->entries, struct entry, link)
            status->st_nlink += S_ISDIR(entry->node->mode);
    }
    status->st_blocks = (blkcnt_t)(page_round_up(status->st_size) / SECTOR_SIZE);
}

struct node *node_of(const struct file *file)
{
    return file->operations->status == node_file_status ? file->private : NULL;
}

void node_file_status(struct file *file, struct stat *status)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(file->private);
    node_status(file->private, status);
    mutex_release(&files_lock);
}

void node_file_close(struct file *file)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_release(file->private);
    mutex_release(&files_lock);
}

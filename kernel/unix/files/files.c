/* Sets up the folders that are always there, and follows each process's current folder. */
#include "unix/files/files.h"
#include "base/panic.h"
#include "mem/heap.h"
#include "proc/extension.h"
#include "proc/process.h"
#include "unix/files/host_files.h"
#include "unix/files/kinds.h"
#include "unix/files/lock.h"
#include "unix/files/offset.h"
#include "unix/files/path.h"
#include "unix/files/poll.h"
#include <string.h>

enum { FIRST_MASK = S_IWGRP | S_IWOTH };

static bool process_begins(struct process *process, struct process *parent)
{
    struct process_files *files = process->files = heap_allocate(sizeof *files);
    if (files == NULL)
        return false;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    *files = parent != NULL ? *parent->files : (struct process_files){start_folder, FIRST_MASK};
    files->folder->holds++;
    mutex_release(&files_lock);
    return true;
}

static void process_ends(struct process *process)
{
    if (process->files == NULL)
        return;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_release(process->files->folder);
    mutex_release(&files_lock);
    heap_free(process->files);
    process->files = NULL;
}

static struct node *add_folder(struct node *parent, const char *name)
{
    struct node *folder = NULL;
    node_create(parent, name, S_IFDIR, &folder);
    ASSERT(folder != NULL);
    return folder;
}

/* Programs read these as samples of text, or name them to ftok. */
static void add_sample(struct node *folder, const char *name, const char *text)
{
    struct node *file = NULL;
    node_create(folder, name, S_IFREG, &file);
    ASSERT(file != NULL);
    file->given = text;
    file->given_size = strlen(text);
}

static void create_fixed_nodes(void)
{
    root_folder = add_folder(NULL, "");
    devices_create(add_folder(root_folder, "dev"));
    add_folder(root_folder, "tmp");
    start_folder = add_folder(add_folder(root_folder, "home"), "student");
    struct node *settings = add_folder(root_folder, "etc");
    add_sample(settings, "passwd",
               "root:x:0:0:root:/home/student:/bin/sh\nnobody:x:65534:65534:nobody:/tmp:/bin/sh\n");
    add_sample(settings, "group", "root:x:0:\nnogroup:x:65534:\n");
    add_sample(settings, "hosts", "127.0.0.1\tlocalhost baton\n");
    list_for_each (node, &all_nodes, struct node, link)
        node->is_fixed = true;
}

/* A schedule that changed nothing costs the next one nothing. */
static void reset(void)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    if (root_folder == NULL)
        create_fixed_nodes();
    if (nodes_are_changed) {
        nodes_reset();
        host_files_load();
        list_for_each (node, &all_nodes, struct node, link) {
            mode_t rights = S_ISDIR(node->mode) ? 0755 : S_ISREG(node->mode) ? 0644 : 0666;
            node->mode = (node->mode & S_IFMT) | rights;
            node->accessed = node->modified = node->changed = 0;
            node->is_written = false;
        }
        nodes_are_changed = false;
    }
    devices_reset();
    misses_ruled_out = 0;
    mutex_release(&files_lock);
}

void files_init(void)
{
    mutex_init(&file_offset_lock, "file offsets");
    static struct extension extension = {.process_begins = process_begins,
                                         .process_ends = process_ends,
                                         .reset = reset,
                                         .run_ends = host_files_send};
    static const struct file_listener listener = {.ready_changes = poll_look_again,
                                                  .descriptor_closes = locks_drop_for_process,
                                                  .file_closes = locks_drop_for_file};
    mutex_init(&files_lock, "files");
    poll_init();
    extension_register(&extension);
    file_listen(&listener);
}

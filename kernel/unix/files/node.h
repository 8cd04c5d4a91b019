/* Nodes, which Unix calls inodes, and the entries that give them names in folders.
 *
 * All of these need files_lock, unless the comment says otherwise.
 */
#pragma once

#include "base/use.h"
#include "common/unix/file_abi.h"
#include "proc/file.h"

/* What the checker orders by, as distances from a node's key. */
enum node_part { PART_DATA, PART_READER_OPENS, PART_WRITER_OPENS, PART_LOCK, PART_SHARED_LOCK };

enum { SHORT_NAME_SIZE = 48 };

struct node {
    struct list_link link; /* in all_nodes */
    mode_t mode;           /* its type never changes */
    ino_t number;
    uintptr_t key;
    int names, holds;                 /* it lasts while it has either */
    bool is_fixed;                    /* it is there from the start, and cannot be removed */
    bool is_written;                  /* a program has made or changed it */
    long accessed, modified, changed; /* readings of clock_now */
    char short_name[SHORT_NAME_SIZE]; /* its latest, for reports */
    union {
        struct {                          /* a regular file */
            struct shared_memory *memory; /* NULL until it is changed or mapped; until then: */
            const char *given;            /* its bytes, in the boot archive */
            size_t given_size;
        };
        struct {                 /* a folder */
            struct list entries; /* oldest first */
            size_t entries_made;
            struct entry *own_entry; /* NULL for the root, and once it is removed */
        };
        char *target;      /* a symbolic link: the path that it stands for */
        struct fifo *fifo; /* NULL while nobody has it open */
        const struct device *device;
    };
};

struct entry {
    struct list_link link;
    struct node *folder, *node;
    size_t serial; /* how many entries the folder was given before this one */
    char name[];
};

/* Guards every node and entry, each process's current folder, and the locks on files. */
extern struct mutex files_lock;

extern struct list all_nodes; /* oldest first */
extern struct node *root_folder, *start_folder;
extern bool nodes_are_changed; /* since the last reset */

/* Makes a node with its first name. Returns 0 or -ENOSPC. A NULL folder makes the root. */
long node_create(struct node *folder, const char *name, mode_t mode, struct node **created);
void node_release(struct node *node); /* gives up one of its `holds` */

/* Notes a change to the node, and with `to_contents` to what it holds as well. */
void node_touch(struct node *node, bool to_contents);

/* Frees all that is not fixed. Nothing may be held. */
void nodes_reset(void);

/* Tells the checker which node the call works on. */
void node_use(const struct node *node);
void node_status(const struct node *node, struct stat *status);

/* The node of an open file, or NULL if it is of another kind. It needs no lock. */
struct node *node_of(const struct file *file);

/* What every open node does, for tables of operations. These two take the lock. */
void node_file_status(struct file *file, struct stat *status);
void node_file_close(struct file *file);

/* The look-up comes after each earlier change to that name, for the checker. */
struct entry *entry_find(const struct node *folder, const char *name);
uintptr_t entry_key(const struct node *folder, const char *name);

/* Gives a node a further name, in place of `replaced` unless that is NULL. 0 or -ENOSPC. */
long entry_add(struct node *folder, const char *name, struct node *node, struct entry *replaced);
void entry_remove(struct entry *entry);
bool entries_are_full(void);

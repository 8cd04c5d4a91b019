/* The kinds of node, and what is particular to each. The functions need files_lock. */
#pragma once

#include "unix/files/node.h"

extern const struct file_operations regular_operations, folder_operations, fifo_operations,
    device_operations;

size_t regular_size(const struct node *node);

/* Joins an open file to the FIFO of its node. Without O_NONBLOCK it waits, with the lock let go,
 * until the other end is open too. On failure the file is no end of it. */
long fifo_open(struct file *file, struct wait_limit limit);

/* Fills the folder /dev. */
void devices_create(struct node *folder);
void devices_reset(void);

/* Some devices are another name for a file that is open already. If so, this returns true, and
 * gives that file with a reference for the caller, or NULL if it has been closed. */
bool device_stands_for(const struct node *node, struct file **file);

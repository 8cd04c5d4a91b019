/* Files that have an offset. Their `read_at`, `write_at` and `resize` run under file_offset_lock.
 * All of these may sleep. */
#pragma once

#include "proc/file.h"

/* Makes each read or write at an offset one step, so that appends never overlap. */
extern struct mutex file_offset_lock;

/* The `read` and `write` of such a file. */
long file_read_at_offset(struct file *file, user_address buffer, size_t size,
                         struct wait_limit limit);
long file_write_at_offset(struct file *file, user_address buffer, size_t size,
                          struct wait_limit limit);

long file_resize(struct file *file, size_t size);
long file_truncate(struct file *file, size_t size); /* the same, with the checks of ftruncate */

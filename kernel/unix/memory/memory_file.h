/* Named shared memory as an open file. Both functions may sleep. */
#pragma once

#include "proc/file.h"

/* As shm_open. Returns 0 or a negated errno. */
long memory_file_open(const char *name, int flags, struct file **opened);

/* As shared_memory_resize, and no process keeps a page that was cut off. It takes process_lock. */
long memory_resize_everywhere(struct shared_memory *memory, size_t size);

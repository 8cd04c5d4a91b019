/* Pipes. A write of up to 4,096 bytes is never mixed with another. All of these may sleep. */
#pragma once

#include "proc/file.h"

enum { PIPE_CAPACITY = 64 * 1024 };

/* Makes the reading end and the writing end. False if there is no memory. */
bool pipe_create(struct file *ends[2]);

/* As pipe2. */
long pipe_create_descriptors(struct descriptors *table, user_address descriptors, int flags);

/* For a FIFO: a pipe with no end open, or NULL. Reports say that a thread "waits for" these names,
 * which must last. Each pipe_open needs a pipe_close, and the last of those frees the pipe. */
struct pipe *pipe_allocate(const char *data_name, const char *room_name);
void pipe_open(struct pipe *pipe, bool writing_end);

long pipe_read(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit);
long pipe_write(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit);
void pipe_close(struct pipe *pipe, bool writing_end);
int pipe_ready(struct pipe *pipe, bool writing_end); /* POLLIN and so on */

/* Whether any thread may be asleep on the pipe. It takes no lock, so the answer may be stale. */
bool pipe_has_waiters(const struct pipe *pipe);

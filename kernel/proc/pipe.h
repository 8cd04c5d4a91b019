/* Pipes. A write of up to 4,096 bytes is never mixed with another. All of these may sleep. */
#pragma once

#include "proc/file.h"

/* Makes the reading end and the writing end. False if there is no memory. */
bool pipe_create(struct file *ends[2]);

long pipe_read(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit);
long pipe_write(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit);
void pipe_close(struct pipe *pipe, bool writing_end);

/* Whether any thread sleeps on the pipe. It takes no lock, so the answer may be stale. */
bool pipe_has_waiters(const struct pipe *pipe);

/* A readers-writers lock: readers share it, a writer has it alone, and neither kind starves.
 *
 * Do not change this file: the grader uses its own copy.
 */
#pragma once

enum {
    RW_THREAD_LIMIT = 16,     /* threads that use one lock */
    RW_OVERTAKING_LIMIT = 16, /* see the rules on starvation in README.md */
};

struct rw;

/* Returns a new lock, which nobody holds. */
struct rw *rw_create(void);

/* A thread that begins also ends, and does not begin again on the same lock in between. */

/* Sleeps until the caller may read. */
void rw_begin_read(struct rw *rw);
void rw_end_read(struct rw *rw);

/* Sleeps until the caller may write. */
void rw_begin_write(struct rw *rw);
void rw_end_write(struct rw *rw);

/* Called once nobody holds the lock, and every other call on it has returned. */
void rw_destroy(struct rw *rw);

/* Advisory locks on open files of any kind: readers-writers locks on ranges of bytes.
 *
 * A lock from fcntl belongs to a process. One from flock belongs to the open file, covers all of
 * it, and never meets one from fcntl. All of these may sleep.
 */
#pragma once

#include "proc/file.h"

struct file_lock {
    struct list_link link;
    const void *subject; /* what the file is an opening of: a node, a pipe... */
    const void *owner;   /* a process, or an open file */
    bool is_flock;
    int type;        /* F_RDLCK or F_WRLCK; in a request, F_UNLCK too */
    long start, end; /* up to but without `end`, which is LONG_MAX for "however far it grows" */
    int pid;         /* -1 if an open file owns it */
    int taker;       /* a thread's id, for reports */
    const struct job *job;
};

/* A request for all of a file, by the caller. */
struct file_lock lock_request(const struct file *file, bool belongs_to_file, int type);

/* Makes the range the owner's, or frees it. Returns 0 or a negated errno. */
long lock_set(const struct file *file, const struct file_lock *request, struct wait_limit limit);

/* Replaces the request by a lock that is in its way. False if there is none. */
bool lock_find_obstacle(const struct file *file, struct file_lock *request);

/* Closing any descriptor of a file drops all of the process's locks on it. */
void locks_drop_for_process(struct file *file);
void locks_drop_for_file(struct file *file);

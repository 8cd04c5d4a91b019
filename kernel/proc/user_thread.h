/* Threads that run a program: how they start, by four routes, and how they end.
 * Those that return `long` give the new id, or a negated errno. */
#pragma once

#include "proc/process.h"

/* Starts a process that has no parent, in FIRST_JOB. It takes over the image either way. */
long user_thread_start_first(struct image *image);

long user_thread_fork(void);
long user_thread_create(const struct thread_start *start);

/* Ends the process's other threads, and makes the caller's system call return into the image. It
 * takes over the image either way. */
long user_thread_exec(struct image *image);

_Noreturn void user_thread_exit(void);

/* Needs process_lock. */
void user_thread_adopt(struct thread *thread, struct process *process, struct address_space *space);

/* A program's semaphores and mutexes have state in the kernel, so ipc/ fills this in. */
extern struct object_handlers {
    struct address_space *(*copy_memory)(
        void); /* the caller's, for a fork; NULL if there is no room */
    void (*thread_leaves)(void);
} object_handlers;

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

/* Act on a kill, a cancellation or a signal. Interrupts are disabled before and after, so one that
 * comes later interrupts the thread as soon as it is in user mode. */
void user_thread_before_return(struct trap_frame *frame);
void user_thread_after_call(struct trap_frame *frame, long call);

/* The caller's struct thread_block. If that cannot be read, one that forbids cancellation. */
struct thread_block user_thread_block(void);

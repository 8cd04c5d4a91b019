/* The table of living threads, by id. */
#pragma once

#include "sched/thread.h"

extern struct spinlock thread_table_lock;

/* Gives the thread an id. False if the table is full. */
bool thread_table_add(struct thread *thread);
void thread_table_remove(struct thread *thread);

/* Takes a thread that never ends out of sight, with id 0, and frees its id for the next. This
 * keeps the ids of programs small, and the same on any number of CPUs. Only while booting. */
void thread_table_set_aside(struct thread *thread);

/* Hands out ids from just after the highest in use again. For the checker's trials. */
void thread_table_rewind(void);

int thread_table_count(void);

/* The thread with that id, with a reference for the caller; or NULL. */
struct thread *thread_find(int id);

/* These two need thread_table_lock held, or the other CPUs stopped. */
struct thread *thread_lookup(int id);

/* The first thread from `*slot` on, which is moved past it; NULL at the end. Start from 0. */
struct thread *thread_table_next(int *slot);

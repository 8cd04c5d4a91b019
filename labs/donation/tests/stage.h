/* A stage on which threads do what a test tells them, one thing at a time.
 *
 * After each call, every thread's priority is compared with its due. A failure lists what has
 * happened so far. Threads and mutexes are known by their numbers.
 */
#pragma once

#include "support/rules.h"
#include "sync/mutex.h"

enum { ACTOR_LIMIT = 14, MUTEX_LIMIT = 14, NOBODY = -1 };

extern struct mutex mutexes[MUTEX_LIMIT];

void open_stage(void);

/* Starts a thread, and returns its number. The priority must be above 0. */
int enter(int priority);

struct thread *thread_of(int actor);
int owner_of(int mutex);
int awaited_by(int actor); /* a mutex, or NOBODY */

/* The thread gets the mutex, or falls asleep waiting for it. */
void acquire(int actor, int mutex);
void acquire_with_deadline(int actor, int mutex);
void release(int actor, int mutex);

void set_priority(int actor, int priority);
void set_own_priority(int actor, int priority);
void kill_wait(int actor);
void pass_deadlines(void);

/* As when a program's mutex turns out to have another owner. */
void assign(int mutex, int actor);

/* The thread calls a function, which may sleep. */
void perform(int actor, action *function, const char *description);

/* For two CPUs: the thread meets another and starts. Nothing is checked until check_stage. */
void begin_to_acquire(int actor, int mutex);
void begin_to_release(int actor, int mutex);
void begin_to_perform(int actor, action *function, const char *description);
void check_stage(void);

/* What such a thread calls before it starts. It is `meet` unless a test sets it. */
extern action *await_cue;

/* Adds a line to what a failure lists. */
void tell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* What can stop a program's thread: a kill, a cancellation or a signal. Each ends the thread's wait
 * if the wait's limit allows that, and is acted on when the thread goes back to user mode. All of
 * these may sleep. */
#pragma once

#include "arch/trap.h"
#include "sched/wait_limit.h"

/* The limit for a program's wait. A kill ends any; a signal or an asynchronous cancellation does
 * too. */
struct wait_limit user_limit(uint64_t deadline);

/* The same, where a deferred cancellation may act as well. False if one is pending already. */
bool cancellation_point(uint64_t deadline, struct wait_limit *limit);

/* Act on a kill, a cancellation or a signal. Interrupts are disabled before and after, so one that
 * comes later interrupts the thread as soon as it is in user mode. */
void user_thread_before_return(struct trap_frame *frame);
void user_thread_after_call(struct trap_frame *frame, long call);

/* The caller's struct thread_block. If that cannot be read, one that forbids cancellation. */
struct thread_block user_thread_block(void);

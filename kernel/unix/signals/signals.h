/* Signals: handlers, masks, stopping and continuing, and the timers that send them.
 *
 * To send one is to make it pending, and to raise WAIT_INTERRUPTIBLE in a thread that can take it
 * (send.c). That ends the thread's wait or interrupts its CPU. On its way back to user mode the
 * thread saves its registers on its own stack, and goes to the handler instead (deliver.c).
 */
#pragma once

#include "proc/signal.h"

void signals_init(void);

/* Sends a signal to a process, or only to `thread` if that is not NULL. Needs process_lock.
 * Returns 0, or -EAGAIN if too many are queued. */
long signal_send(struct process *process, struct thread *thread, const siginfo_t *info);

/* The key that orders the sending of a signal before its delivery (base/use.h). */
uintptr_t signal_key(const struct process *process, int signal);

/* For the checker, which calls these while no program's thread runs. */

/* Whether the thread waits for nothing but the user's Ctrl-C. */
bool signals_await_user(const struct thread *thread);

/* An alarm that would end its process mostly guards against a hang, and the checker lets time run
 * as fast as it likes. From now on such an alarm is overdue when its time comes, and does not ring.
 */
void alarms_become_patient(void);

/* Rings one that is overdue. False if there is none. */
bool alarms_ring_overdue(void);

/* When the next alarm is due, or DEADLINE_NEVER. */
uint64_t alarms_first_deadline(void);

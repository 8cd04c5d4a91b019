/* The scheduler: the highest priority runs, and equals take turns.
 *
 * A thread can be preempted in user or kernel code, unless it has disabled interrupts (as a
 * spinlock does) or preemption.
 */
#pragma once

#include "sched/thread.h"

/* Lets ready threads of the caller's priority on this CPU run first. */
void thread_yield(void);

/* The same, with `other` first among them, even if it was ready on another CPU. False, with nothing
 * done, unless it is ready, has the caller's priority and may use this CPU. */
bool thread_yield_to(struct thread *other);

/* Sets the priority that the thread has apart from donations, from 0 to PRIORITY_MAX. */
void thread_set_priority(struct thread *thread, int priority);

/* One bit for each CPU that the thread may use. False, and no change, if it names none. */
bool thread_set_affinity(struct thread *thread, uint32_t affinity);

/* Nanoseconds that the thread has run. */
uint64_t thread_cpu_time(struct thread *thread);

/* The CPU where the thread runs, is ready, or last ran. */
int thread_cpu(const struct thread *thread);

/* For the wait queue. Interrupts must be disabled. scheduler_block releases the guard only when
 * no waker can overtake the switch; scheduler_wake makes a blocked thread ready. */
void scheduler_block(struct spinlock *guard);
void scheduler_wake(struct thread *thread);

/* For the rest of sched/ and sync/. */
void scheduler_change_priority(struct thread *thread, int priority);
bool scheduler_runs_elsewhere(const struct thread *thread); /* compares the pointer only */
void scheduler_interrupt(struct thread *thread); /* makes it enter the kernel, if it is running */
void scheduler_catch_up(void);                   /* takes a preemption that was put off */
void scheduler_finish_first_switch(void);
_Noreturn void scheduler_exit(void);

/* For interrupt handlers. The tick returns whether the CPU is busy. */
bool scheduler_tick(void);
void scheduler_preempt_if_due(void);

/* For the checker, whose one CPU gets no ticks: from now on a wake-up preempts nobody. */
void scheduler_end_preemption(void);

/* For starting up. Until scheduler_start, the caller is a stand-in for a thread. */
void scheduler_init(void);
void scheduler_prepare_cpu(int number);
_Noreturn void scheduler_start(void);

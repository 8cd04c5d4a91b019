/* Hooks: the functions that the core calls in unix/, debug/ and check/.
 *
 * The kernel can be linked without those three folders. Each hook then does nothing: see hooks.S.
 * The checks on locks are hooks too, and have their own header, lock_checks.h.
 */
#pragma once

#include "arch/trap.h"

/* While the kernel boots: just after the clock starts, and when threads can be made. */
void debug_init(void);
void unix_init(void);

/* In the first thread, before any program. Under `baton check` the second never returns. */
void debug_start(void);
void check_start(void);

/* Inside a report, with the other CPUs stopped: what each CPU runs, holds, and was called from.
 * `frame` is what this CPU was interrupted in, or NULL for the caller itself. */
void dump_cpus(const struct trap_frame *frame);

/* A whole report of threads, locks and CPUs, after which everything goes on. Both dumps take no
 * ordinary lock, so they work when the system is stuck. */
void dump_system(const struct trap_frame *frame);

/* For a non-maskable interrupt that is no request to stop. */
void watchdog_interrupt(const struct trap_frame *frame);

/* This CPU is held up by another, so the time is not its own fault. */
void watchdog_note_waiting(void);

/* Sends the host what was traced, unless it has been sent already. Works in any context. */
void trace_send(void);

/* For the supervisor. The first reports and ends a job that is deadlocked, or sets `*is_too_early`
 * if it cannot tell yet. The second acts on a Ctrl-C that the host has passed on. */
struct job;
void deadlock_detect(struct job *job, bool *is_too_early);
void host_serve_requests(void);

/* Signals, as far as the core knows them: each one ends its process.
 *
 * kernel/unix gives them the rest of their meaning, through these hooks. Everything here may sleep.
 */
#pragma once

#include "arch/trap.h"
#include "proc/process.h"
#include <signal.h>

/* In place of a system call's number, for a thread that entered the kernel in another way. */
enum { NO_SYSTEM_CALL = -1 };

struct signal_hooks {
    /* These three are called with process_lock held. */

    /* A signal from the kernel itself, for a process that is alive. */
    void (*send)(struct process *process, int signal);
    /* Whether the process has made any arrangement to receive the signal. */
    bool (*expects)(const struct process *process, int signal);
    /* Tells a parent that its child has ended. False if the parent will never wait for it. */
    bool (*child_ended)(struct process *child);

    /* For a thread that has WAIT_INTERRUPTIBLE raised, on its way to user mode. It lowers the flag,
     * or returns false if the signal has to wait. */
    bool (*deliver)(struct trap_frame *frame, long call);
    /* Whether a handler will deal with the caller's fault. */
    bool (*catch_fault)(const siginfo_t *fault);
    /* The caller's sleep has run out. Sends the signals that were due before it did. */
    void (*sleep_ended)(void);
};

/* NULL in a kernel without handlers. */
extern const struct signal_hooks *signal_hooks;

/* As process_end. Needs process_lock. */
bool process_begin_ending(struct process *process, int status);

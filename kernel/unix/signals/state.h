/* What is kept about signals, and what the files of this folder share. process_lock guards it all,
 * and every function here needs it unless it says otherwise. */
#pragma once

#include "common/unix/signal_abi.h"
#include "unix/signals/signals.h"

typedef uint64_t signal_set;

#define SIGNAL_BIT(signal) ((signal_set)1 << ((signal)-1))
#define UNBLOCKABLE (SIGNAL_BIT(SIGKILL) | SIGNAL_BIT(SIGSTOP))

/* Signals that have been sent and not yet taken. */
struct pending {
    signal_set set;
    struct list details; /* in order of arrival. An ordinary signal has one at most */
};

struct process_signals {
    struct sigaction actions[NSIG - 1];
    user_address entry; /* the library's function that calls a handler */
    struct pending pending;
    int queued; /* details, with those of its threads */
    bool stopped;
    struct condvar continued;
    struct condvar never_signalled; /* to wait on until a signal interrupts */
    struct list alarms;
    bool has_had_alarms; /* read without process_lock */
    uintptr_t key;
};

struct thread_signals {
    signal_set blocked;
    signal_set awaited; /* by sigwait, which takes them though they are blocked */
    struct pending pending;
    bool pauses;    /* it waits for nothing but a signal */
    bool suspended; /* sigsuspend has replaced its mask, until a handler starts */
    signal_set blocked_before;
    stack_t stack; /* for handlers that have SA_ONSTACK */
};

static inline bool signal_is_valid(int signal)
{
    return signal >= 1 && signal < NSIG;
}

static inline struct sigaction *action_of(const struct process *process, int signal)
{
    return &process->signals->actions[signal - 1];
}

/* action.c */

enum effect { EFFECT_NONE, EFFECT_HANDLER, EFFECT_END, EFFECT_STOP };

enum effect signal_effect(const struct process *process, int signal);
signal_set signals_caught(const struct process *process);
void signal_set_action(struct process *process, int signal, const struct sigaction *action);

/* Such as "SIGINT". It needs no lock. */
enum { SIGNAL_NAME_SIZE = 16 };
void signal_name(int signal, char name[SIGNAL_NAME_SIZE]);

/* pending.c */

/* False if it cannot be queued. An ordinary signal that is pending already merges with that one. */
bool pending_add(struct process *process, struct pending *pending, const siginfo_t *info);
void pending_discard(struct process *process, struct pending *pending, signal_set signals);
void pending_discard_everywhere(struct process *process, signal_set signals);

/* Takes the lowest of the signals that are pending for the caller. False if there is none. */
bool pending_take(signal_set signals, siginfo_t *info);

/* send.c */

/* Interrupts a thread for each pending signal that one can take. Call it after changing a mask. */
void signals_route(struct process *process);

/* Whether the signal would end the process at once. */
bool signal_is_fatal(const struct process *process, int signal);

/* Ends or stops the process, if that is the signal's effect. */
void signal_act_without_handler(struct process *process, int signal);

/* Sends SIGCHLD for a child whose status, as wait gives it, is new. */
void signal_tell_parent(struct process *child, int status);

/* deliver.c: as in struct signal_hooks. They take the lock themselves. */
bool signal_deliver(struct trap_frame *frame, long call);
bool signal_catch_fault(const siginfo_t *fault);

/* frame.c, which needs no lock. */

/* Makes the caller's frame resume in the handler, which will restore `mask` when it returns. */
void frame_call_handler(struct trap_frame *frame, const struct sigaction *action,
                        const siginfo_t *info, signal_set mask);

/* restart.c: whether an interrupted call starts again. `action` is NULL if no handler runs. */
bool call_restarts(long call, const struct trap_frame *frame, const struct sigaction *action);

/* alarm.c */

void alarms_init(void);

/* Rings the alarms of the caller's process whose time has come. It takes the lock itself. */
void alarms_ring_due(void);

/* The signal has been taken, or its action has changed. */
void alarms_resume(struct process *process, int signal);

/* Deletes the process's alarms from that number on. */
void alarms_delete_from(struct process *process, int first);

/* For a wait that only a signal can end. `wanted` are those that it would end for. */
static inline bool may_come_from_outside(signal_set wanted)
{
    /* Under a shell, a later command may send any. Otherwise the user has only Ctrl-C. */
    return thread_current()->job != FIRST_JOB || (wanted & SIGNAL_BIT(SIGINT)) != 0;
}

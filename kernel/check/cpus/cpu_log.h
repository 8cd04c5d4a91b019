/* A kernel test's step log: the recent actions that touch its variables, objects and threads. */
#pragma once

#include "check/cpus/steps.h"
#include "check/engine/step_log.h"

enum { LOGGED_ACTOR_LIMIT = 256, SUBMITTED_DEPTH = 3 };

enum action_kind {
    ACTION_READ,
    ACTION_WRITE,
    ACTION_UPDATE, /* an atomic read and write */
    ACTION_SLEEP,
    ACTION_WAKE,
    ACTION_START,
    ACTION_END,
    ACTION_PREEMPTED,
};

/* A thread, or the interrupt handlers of one CPU. */
struct logged_actor {
    int id;                      /* the thread's, or -1 - the CPU's number */
    const struct thread *thread; /* it may be gone: only for comparing */
    char name[32];
};

struct action {
    enum action_kind kind;
    int actor, cpu;
    uint64_t time;
    uintptr_t code;
    uintptr_t test_line;                  /* the test's own code that led here, or 0 */
    uintptr_t callee;                     /* inside the function called there, or 0 */
    uintptr_t submitted[SUBMITTED_DEPTH]; /* a student's code that led here, innermost first */
    bool repeated;                        /* it was done again, to the same effect */

    uintptr_t address;
    size_t size;
    uint64_t guards;        /* a bit for each spinlock held, by a hash of its address */
    bool is_in_a_guard;     /* the place is part of one of those */
    uint64_t before, after; /* if the size is that of a word or less */

    int other;        /* the actor woken or started */
    const char *note; /* the kind of queue slept in, or why a wait ended */
    const char *name; /* the queue's, or NULL */
};

struct cpu_log {
    struct logged_actor actors[LOGGED_ACTOR_LIMIT];
    int actor_count;
    struct action unfinished; /* a write that is under way, unless its address is 0 */
};

extern struct cpu_log cpu_log;
extern struct step_log cpu_actions;

static inline struct action *cpu_log_at(long number)
{
    return step_log_at(&cpu_actions, number);
}

static inline bool is_access(const struct action *action)
{
    return action->kind <= ACTION_UPDATE;
}

void cpu_log_begin(void);

/* If the address is that of a logged thread's priority or donation, names it. */
struct thread_field {
    const char *thread, *name;
};
struct thread_field cpu_log_field_at(uintptr_t address);

/* Call just before the access. After a write, call cpu_log_finish_write at the next step. */
void cpu_log_add_access(enum action_kind kind, uintptr_t address, size_t size,
                        const struct call_frame *hook);
void cpu_log_finish_write(void);

/* How much of an action a report shows: nothing, the call that it is part of, or all. */
enum weight { LEFT_OUT, CALL_ONLY, SHOWN };
enum weight cpu_log_weigh(long number);

/* Inside a report: the last actions that matter, as `actor` and `step` records. */
void cpu_log_report(void);

/* Extensions: how the parts in kernel/unix hear of a process's life, without the core naming them.
 *
 * Each part that keeps state of its own registers one. Any function may be NULL, and all may sleep.
 */
#pragma once

#include "common/list.h"

struct process;
struct thread;

struct extension {
    /* Before the process can run. `parent` is NULL for the first. False if there is no memory.
     * process_lock is held. */
    bool (*process_begins)(struct process *process, struct process *parent);
    /* The caller's process has a new program, and no other thread. */
    void (*process_execs)(struct process *process);
    /* Its last thread is leaving, or it could not begin: process_begins may not have been called.
     */
    void (*process_ends)(struct process *process);
    /* The caller has made a thread that has yet to run; and the caller's thread is leaving its
     * process. process_lock is held. */
    bool (*thread_begins)(struct thread *thread);
    void (*thread_ends)(struct thread *thread);
    /* Before the first program starts, and again before each of the checker's schedules. No
     * process exists. */
    void (*reset)(void);
    /* The result is known, and the machine is about to be switched off. */
    void (*run_ends)(void);

    struct list_link link;
};

/* Only while booting. */
void extension_register(struct extension *extension);

/* Each calls that function of every extension. */
bool extensions_begin_process(struct process *process, struct process *parent);
void extensions_exec_process(struct process *process);
void extensions_end_process(struct process *process);
bool extensions_begin_thread(struct thread *thread);
void extensions_end_thread(struct thread *thread);
void extensions_reset(void);
void extensions_end_run(void); /* only the first call does anything */

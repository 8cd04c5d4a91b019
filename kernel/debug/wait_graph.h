/* Explains who waits for what. Call these inside a report, with the other CPUs stopped. */
#pragma once

#include "debug/snapshot.h"
#include "sched/job.h"
#include "sched/thread.h"

enum { THREAD_LABEL_SIZE = 96 };

/* What a blocked thread waits for. */
struct wait_edge {
    char object[128];             /* in words: `mutex ledger` */
    const struct object_use *use; /* if it is an object of the program's */
    char name[OBJECT_NAME_SIZE];  /* then its name alone, and otherwise the words again */
    int holder;                   /* a thread id, or 0 */
    uintptr_t site;               /* where the holder took it, or 0 */
    const char *spoilt;           /* what has happened to the object's memory, or NULL */
};

/* The graph shows only the present. The checker knows the past too, and sets this. */
extern const struct wait_history {
    bool (*label)(int id, char label[THREAD_LABEL_SIZE]); /* false if it never met the thread */
    bool (*awaits_lock)(const struct thread *thread); /* its semaphore has been used as a lock */
    bool (*report_cause)(void);                       /* false if it sees none */
} * wait_history;

/* Writes what reports call the thread with that id, such as `thread 5 (worker)`. */
void wait_graph_label(int id, char label[THREAD_LABEL_SIZE]);

/* The same, and adds whether it has ended. */
void wait_graph_label_holder(int id, char label[THREAD_LABEL_SIZE]);

/* Writes the name of a queue that belongs to the kernel, as the thread waiting in it would see it.
 */
void wait_graph_name_queue(const struct thread *thread, const struct wait_queue *queue, char *name,
                           size_t size);

/* The thread must be in a queue. */
void wait_graph_edge(const struct thread *thread, struct wait_edge *edge);

/* The holder of what the thread waits for, or NULL. */
const struct thread *wait_graph_awaited(const struct thread *thread);

/* A thread on a cycle, or NULL. In these, a job of NULL stands for every job. */
const struct thread *wait_graph_cycle(const struct job *job);

/* Reports the threads of the job: what each waits for, where, and who holds that; and then a cycle,
 * if there is one. Of more than fit a screen, it lists those that differ. */
void wait_graph_report(const struct job *job);

/* Whether the latest report listed the thread. */
bool wait_graph_has_listed(const struct thread *thread);

/* The same report, under a heading and a cause that say why the job cannot go on. */
void wait_graph_report_deadlock(const struct job *job);

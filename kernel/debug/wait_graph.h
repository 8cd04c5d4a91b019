/* Explains who waits for what. Call these inside a report, with the other CPUs stopped. */
#pragma once

#include "sched/job.h"
#include "sched/thread.h"

enum { THREAD_LABEL_SIZE = 96 };

/* Writes what reports call the thread with that id, such as `thread 5 (worker)`. */
void wait_graph_label(int id, char label[THREAD_LABEL_SIZE]);

/* Writes the name of a queue that belongs to the kernel, as the thread waiting in it would see it.
 */
void wait_graph_name_queue(const struct thread *thread, const struct wait_queue *queue, char *name,
                           size_t size);

/* Reports each thread of the job, or of every job if that is NULL: what it waits for, where, and
 * who holds that; and then a cycle, if there is one. */
void wait_graph_report(const struct job *job);

/* The same, under a heading that says why the job cannot go on. */
void wait_graph_report_deadlock(const struct job *job);

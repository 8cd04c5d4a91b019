/* The wait-for graph: each blocked thread points at the thread that holds what it wants. */
#include "debug/wait_graph.h"
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/snapshot.h"
#include "debug/trace.h"
#include "ipc/object.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include <stdio.h>
#include <string.h>

enum { ROW_LIMIT = 128 };

struct edge {
    char object[128];
    int holder;         /* a thread id, or 0 */
    uintptr_t site;     /* where the holder took it, or 0 */
    const char *spoilt; /* what has happened to the object's memory, or NULL */
};

void wait_graph_label(int id, char label[THREAD_LABEL_SIZE])
{
    const struct thread *thread = thread_lookup(id);
    if (thread == NULL)
        snprintf(label, THREAD_LABEL_SIZE, "thread %d, which has ended", id);
    else if (thread_space(thread) == NULL)
        snprintf(label, THREAD_LABEL_SIZE, "thread %d (%s)", id, thread->name);
    else if (thread->user->is_named)
        snprintf(label, THREAD_LABEL_SIZE, "%s %d (%s)",
                 thread->user->process->thread_count > 1 ? "thread" : "process", id, thread->name);
    else if (thread->user->routine != 0)
        snprintf(label, THREAD_LABEL_SIZE, "thread %d ({function %d 0x%lx})", id, thread->pid,
                 thread->user->routine);
    else if (thread->user->process->thread_count > 1)
        snprintf(label, THREAD_LABEL_SIZE, "thread %d (main)", id);
    else
        snprintf(label, THREAD_LABEL_SIZE, "process %d", id);
}

/* A program need not know how the kernel waits, so it is told only what for: "data in a pipe". */
void wait_graph_name_queue(const struct thread *thread, const struct wait_queue *queue, char *name,
                           size_t size)
{
    const char *kind = queue->kind->name;
    if (thread->wait.describe != NULL)
        thread->wait.describe(thread->wait.request, name, size);
    else if (queue->name == NULL)
        strlcpy(name, kind, size);
    else if (thread->user == NULL || queue->holder != NULL)
        snprintf(name, size, "%s \"%s\"", kind, queue->name);
    else if (strcmp(kind, "condition variable") == 0)
        strlcpy(name, queue->name, size);
    else
        snprintf(name, size, "%s %s", kind, queue->name);
}

/* A program's object is named by the host, and the library has noted who took it, and where. */
static void describe_program_object(const struct thread *thread, const struct object_use *use,
                                    struct edge *edge)
{
    struct sync_object object;
    snprintf(edge->object, sizeof edge->object, "%s {data %d 0x%lx 0}",
             thread->wait.queue->kind->name, thread->pid, use->address);
    if (!snapshot_read(thread->user->space, use->address, &object, sizeof object) ||
        address_space_peek(thread->user->space, use->address) != use->object->word) {
        edge->spoilt = "unmapped";
    } else if (object.state != OBJECT_ATTACHED || use->object->orphaned) {
        edge->spoilt = "overwritten";
    } else {
        if (use->object->kind == OBJECT_SEMAPHORE)
            edge->holder = (int)object.taker;
        if (edge->holder == (int)object.taker && object.site != 0)
            edge->site = object.site - 1;
    }
}

static void find_edge(const struct thread *thread, struct edge *edge)
{
    const struct wait_queue *queue = thread->wait.queue;
    *edge = (struct edge){.holder = queue->holder != NULL ? *queue->holder : 0};
    const struct object_use *use = object_waited_on(thread);
    if (use != NULL)
        describe_program_object(thread, use, edge);
    else if (thread->wait.describe != NULL)
        edge->holder =
            thread->wait.describe(thread->wait.request, edge->object, sizeof edge->object);
    else
        wait_graph_name_queue(thread, queue, edge->object, sizeof edge->object);
}

static void report_waiter(const struct thread *thread, const char *label, const char *site)
{
    struct edge edge;
    char holder[THREAD_LABEL_SIZE];
    find_edge(thread, &edge);
    wait_graph_label(edge.holder, holder);
    trace_report_wait(thread, edge.holder);
    const char *phrase = thread->wait.queue->kind->holder_phrase;
    const char *timed = thread->wait.limit.deadline != DEADLINE_NEVER ? ", with a deadline" : "";

    if (thread->wait.queue->name == NULL && edge.holder != 0) {
        report_line("  %s waits for the end of %s%s, in %s", label, holder, timed, site);
        return;
    }
    report_line("  %s waits for %s%s, in %s", label, edge.object, timed, site);
    const struct thread *taker = thread_lookup(edge.holder);
    if (edge.spoilt != NULL)
        report_line("      its memory was %s while the thread waited", edge.spoilt);
    else if (edge.holder != 0 && edge.site != 0)
        report_line("      %s %s, in {code %d 0x%lx}", phrase, holder,
                    taker != NULL && taker->job == thread->job ? taker->pid : thread->pid,
                    edge.site);
    else if (edge.holder != 0)
        report_line("      %s %s", phrase, holder);
}

static void report_thread(const struct thread *thread)
{
    char label[THREAD_LABEL_SIZE], site[SITE_MARK_SIZE];
    struct backtrace trace;
    wait_graph_label(thread->id, label);
    backtrace_thread(&trace, thread);
    backtrace_mark(&trace, site);

    if (thread->wait.queue != NULL)
        report_waiter(thread, label, site);
    else if (thread->state != THREAD_RUNNING)
        report_line("  %s is ready to run, in %s", label, site);
    else
        report_line("  %s is running on CPU %d", label, thread_cpu(thread));

    for (int i = 0; i < thread->mutexes.count; i++)
        report_line("      it holds mutex \"%s\", taken in {code 0 0x%lx}",
                    thread->mutexes.locks[i].label->name, thread->mutexes.locks[i].site);
}

static const struct thread *awaited(const struct thread *thread)
{
    struct edge edge;
    if (thread == NULL || thread->wait.queue == NULL)
        return NULL;
    find_edge(thread, &edge);
    return thread_lookup(edge.holder);
}

/* A thread on the cycle that `start` leads into, or NULL. It stops where an earlier walk has been,
 * so that all the walks together pass each thread once. */
static const struct thread *find_cycle(const struct thread *start, int reached_from[THREAD_LIMIT])
{
    const struct thread *thread = start;
    for (; thread != NULL && reached_from[thread->id % THREAD_LIMIT] == 0; thread = awaited(thread))
        reached_from[thread->id % THREAD_LIMIT] = start->id;
    return thread != NULL && reached_from[thread->id % THREAD_LIMIT] == start->id ? thread : NULL;
}

static void report_cycle(const struct thread *first)
{
    report_line("The cycle:");
    const struct thread *thread = first;
    do {
        struct edge edge;
        char label[THREAD_LABEL_SIZE], holder[THREAD_LABEL_SIZE];
        find_edge(thread, &edge);
        wait_graph_label(thread->id, label);
        wait_graph_label(edge.holder, holder);
        report_line("  %s -> %s -> %s", label, edge.object, holder);
        thread = awaited(thread);
    } while (thread != first);
}

static bool is_shown(const struct thread *thread, const struct job *job)
{
    return job != NULL ? thread->job == job : thread->job != NULL;
}

/* The last to take a semaphore need not be the one to signal it, so a thread that waits for one
 * that it took itself is a poor explanation. Any longer cycle is better. */
static const struct thread *best_cycle(const struct job *job)
{
    static int reached_from[THREAD_LIMIT]; /* there is one report at a time */
    memset(reached_from, 0, sizeof reached_from);
    const struct thread *thread, *best = NULL;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        const struct thread *found =
            is_shown(thread, job) ? find_cycle(thread, reached_from) : NULL;
        if (found != NULL && awaited(found) != found)
            return found;
        if (found != NULL && found->donating_to != NULL)
            best = found;
    }
    return best;
}

void wait_graph_report(const struct job *job)
{
    const struct thread *thread;
    int rows = 0;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        if (!is_shown(thread, job) || rows++ >= ROW_LIMIT)
            continue;
        bool first = thread_space(thread) != NULL &&
                     thread->user->process->threads.first == &thread->user->link;
        snapshot_image(thread);
        snapshot_variables(thread, first);
        report_thread(thread);
    }
    if (rows > ROW_LIMIT)
        report_line("  and %d more threads", rows - ROW_LIMIT);
    if ((thread = best_cycle(job)) != NULL)
        report_cycle(thread);
}

void wait_graph_report_deadlock(const struct job *job)
{
    report_line(job->activity == 0 ? "Deadlock: every thread waits, so none can ever run again."
                                   : "Deadlock: threads wait for each other's mutexes, so "
                                     "those can never run again.");
    wait_graph_report(job);
}

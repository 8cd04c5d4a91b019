/* The wait-for graph: each blocked thread points at the thread that holds what it wants. */
#include "debug/wait_graph.h"
#include "base/archive.h"
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/cause.h"
#include "debug/trace.h"
#include "ipc/object.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include <stdio.h>
#include <string.h>

/* How many threads a report lists, so that it fits a screen unless it is asked for in full. */
enum { THREADS_IN_FULL = 128, LISTED_ALONE = 14, LISTED_ABOVE_STEPS = 7 };
enum { CYCLE_LISTED = 5, CYCLE_END = 2 };

const struct wait_history *wait_history;

static bool is_listed[THREAD_LIMIT]; /* by id; there is one report at a time */

void wait_graph_label(int id, char label[THREAD_LABEL_SIZE])
{
    const struct thread *thread = thread_lookup(id);
    if (wait_history != NULL && wait_history->label(id, label))
        return;
    if (thread == NULL)
        snprintf(label, THREAD_LABEL_SIZE, "thread %d", id);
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

void wait_graph_label_holder(int id, char label[THREAD_LABEL_SIZE])
{
    wait_graph_label(id, label);
    if (thread_lookup(id) == NULL)
        strlcpy(label + strlen(label), ", which has ended", THREAD_LABEL_SIZE - strlen(label));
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
                                    struct wait_edge *edge)
{
    struct sync_object object;
    edge->use = use;
    snapshot_name_object(edge->name, thread->pid, use->address, use->object->word);
    snprintf(edge->object, sizeof edge->object, "%s %s", thread->wait.queue->kind->name,
             edge->name);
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

void wait_graph_edge(const struct thread *thread, struct wait_edge *edge)
{
    const struct wait_queue *queue = thread->wait.queue;
    *edge = (struct wait_edge){.holder = queue->holder != NULL ? *queue->holder : 0};
    const struct object_use *use = object_waited_on(thread);
    if (use != NULL)
        describe_program_object(thread, use, edge);
    else if (thread->wait.describe != NULL)
        edge->holder =
            thread->wait.describe(thread->wait.request, edge->object, sizeof edge->object);
    else
        wait_graph_name_queue(thread, queue, edge->object, sizeof edge->object);
    if (use == NULL)
        strlcpy(edge->name, edge->object, sizeof edge->name);
}

static void report_waiter(const struct thread *thread, const char *label, const char *site)
{
    struct wait_edge edge;
    char holder[THREAD_LABEL_SIZE];
    wait_graph_edge(thread, &edge);
    wait_graph_label_holder(edge.holder, holder);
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

const struct thread *wait_graph_awaited(const struct thread *thread)
{
    struct wait_edge edge;
    if (thread == NULL || thread->wait.queue == NULL)
        return NULL;
    wait_graph_edge(thread, &edge);
    return thread_lookup(edge.holder);
}

/* A thread on the cycle that `start` leads into, or NULL. It stops where an earlier walk has been,
 * so that all the walks together pass each thread once. */
static const struct thread *find_cycle(const struct thread *start, int reached_from[THREAD_LIMIT])
{
    const struct thread *thread = start;
    for (; thread != NULL && reached_from[thread->id % THREAD_LIMIT] == 0;
         thread = wait_graph_awaited(thread))
        reached_from[thread->id % THREAD_LIMIT] = start->id;
    return thread != NULL && reached_from[thread->id % THREAD_LIMIT] == start->id ? thread : NULL;
}

static bool is_in(const struct thread *thread, const struct job *job)
{
    return job != NULL ? thread->job == job : thread->job != NULL;
}

/* The last to take a semaphore need not be the one to signal it, so a thread that waits for one
 * that it took itself is a poor explanation. Any longer cycle is better. */
const struct thread *wait_graph_cycle(const struct job *job)
{
    static int reached_from[THREAD_LIMIT]; /* there is one report at a time */
    memset(reached_from, 0, sizeof reached_from);
    const struct thread *thread, *best = NULL;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        const struct thread *found = is_in(thread, job) ? find_cycle(thread, reached_from) : NULL;
        if (found != NULL && wait_graph_awaited(found) != found)
            return found;
        if (found != NULL && found->donating_to != NULL)
            best = found;
    }
    return best;
}

static int length_of_cycle(const struct thread *first)
{
    int length = 1;
    for (const struct thread *at = wait_graph_awaited(first); at != first;
         at = wait_graph_awaited(at))
        length++;
    return length;
}

/* Of a long cycle, a few threads at each end stand for the rest. */
static bool is_left_out(int place, int length)
{
    return length > CYCLE_LISTED && place >= CYCLE_END && place < length - CYCLE_END;
}

/* A long cycle is told from the object with the lowest address. Its ends then show the two that
 * are taken out of order, if the rest are an array. */
static const struct thread *start_of_cycle(const struct thread *thread)
{
    const struct thread *start = thread;
    user_address lowest = USER_TOP;
    int length = thread != NULL ? length_of_cycle(thread) : 0;
    for (int place = 0; length > CYCLE_LISTED && place < length; place++) {
        const struct object_use *use = object_waited_on(thread);
        if (use != NULL && use->address < lowest) {
            lowest = use->address;
            start = thread;
        }
        thread = wait_graph_awaited(thread);
    }
    return start;
}

static void report_cycle(const struct thread *thread, bool in_full)
{
    report_line("The cycle:");
    int length = length_of_cycle(thread);
    for (int place = 0; place < length; place++, thread = wait_graph_awaited(thread)) {
        struct wait_edge edge;
        char label[THREAD_LABEL_SIZE], holder[THREAD_LABEL_SIZE];
        wait_graph_edge(thread, &edge);
        wait_graph_label(thread->id, label);
        wait_graph_label(edge.holder, holder);
        if (in_full || !is_left_out(place, length))
            report_line("  %s -> %s -> %s", label, edge.object, holder);
        else if (place == CYCLE_END)
            report_line("  ... through %d more threads ...", length - 2 * CYCLE_END);
    }
}

/* The same for two threads that stand at one line, and came there by the same calls. */
static uint64_t place_of(const struct thread *thread)
{
    struct backtrace trace;
    uint64_t place = 0;
    backtrace_thread(&trace, thread);
    for (int i = 0; i < trace.depth; i++)
        place = place * 1000003 + trace.code[i];
    return place;
}

/* Picks at most `limit` of more threads than that: those on the cycle, and one at each other place.
 * Returns whether every place has one. */
static bool pick_those_that_differ(const struct job *job, const struct thread *thread, int limit)
{
    uint64_t places[LISTED_ALONE];
    int picked = 0, length = thread != NULL ? length_of_cycle(thread) : 0;
    for (int place = 0; place < length; place++, thread = wait_graph_awaited(thread)) {
        if (!is_left_out(place, length)) {
            is_listed[thread->id % THREAD_LIMIT] = true;
            places[picked++] = place_of(thread);
        }
    }
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        if (!is_in(thread, job))
            continue;
        uint64_t place = place_of(thread);
        int alike = 0;
        while (alike < picked && places[alike] != place)
            alike++;
        if (alike == limit)
            return false;
        if (alike == picked) {
            is_listed[thread->id % THREAD_LIMIT] = true;
            places[picked++] = place;
        }
    }
    return true;
}

static int count_threads(const struct job *job)
{
    const struct thread *thread;
    int count = 0;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;)
        count += is_in(thread, job);
    return count;
}

/* Even a thread that is not listed has variables that name things, and a place in a trace. */
static void introduce(const struct thread *thread)
{
    bool first =
        thread_space(thread) != NULL && thread->user->process->threads.first == &thread->user->link;
    snapshot_image(thread);
    snapshot_variables(thread, first);
    if (thread->wait.queue != NULL) {
        struct wait_edge edge;
        wait_graph_edge(thread, &edge);
        trace_report_wait(thread, edge.holder);
    }
}

void wait_graph_report(const struct job *job)
{
    const struct thread *thread, *cycle = start_of_cycle(wait_graph_cycle(job));
    bool in_full = job == NULL || setting_number("verbose", 0) != 0;
    int limit = wait_history != NULL ? LISTED_ABOVE_STEPS : LISTED_ALONE;
    bool lists_all = in_full || count_threads(job) <= limit;
    memset(is_listed, 0, sizeof is_listed);
    bool rest_are_alike = !lists_all && pick_those_that_differ(job, cycle, limit);

    int seen = 0, unlisted = 0;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        if (!is_in(thread, job))
            continue;
        bool is_early = seen++ < THREADS_IN_FULL;
        is_listed[thread->id % THREAD_LIMIT] |= lists_all && is_early;
        if (is_early || wait_graph_has_listed(thread))
            introduce(thread);
        if (wait_graph_has_listed(thread))
            report_thread(thread);
        else
            unlisted++;
    }
    if (unlisted > 0)
        report_line("  and %d more thread%s%s", unlisted, unlisted == 1 ? "" : "s",
                    rest_are_alike ? ", at the same lines as those" : "");
    if (cycle != NULL)
        report_cycle(cycle, in_full);
}

bool wait_graph_has_listed(const struct thread *thread)
{
    return is_listed[thread->id % THREAD_LIMIT];
}

void wait_graph_report_deadlock(const struct job *job)
{
    const struct thread *cycle = wait_graph_cycle(job);
    if (cycle != NULL && wait_graph_awaited(cycle) == cycle)
        report_line("Deadlock: a thread waits for a mutex that it holds itself.");
    else if (job->activity == 0)
        report_line("Deadlock: every thread waits, so none can ever run again.");
    else
        report_line("Deadlock: threads wait for each other's mutexes, so those can never run "
                    "again.");
    cause_report_deadlock(job);
    wait_graph_report(job);
}

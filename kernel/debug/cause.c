/* Recognizes mistakes by who holds and who waits. check/program/cause.c adds those that show only
 * in the steps that went before. */
#include "debug/cause.h"
#include "base/other_cpus.h"
#include "base/report.h"
#include "debug/wait_graph.h"
#include "ipc/object.h"
#include "proc/address_space.h"
#include "sched/thread_table.h"
#include <string.h>

/* A System V semaphore is no object of the program's. */
static bool may_be_semaphore(const struct wait_edge *edge)
{
    return edge->use == NULL || edge->use->object->kind == OBJECT_SEMAPHORE;
}

/* A semaphore has no owner. Only its past can show that it stands for a lock. */
static bool awaits_lock(const struct thread *thread, const struct wait_edge *edge)
{
    if (edge->holder == 0)
        return false;
    if (may_be_semaphore(edge))
        return wait_history != NULL && wait_history->awaits_lock(thread);
    return true;
}

static bool report_lock_order(const struct thread *first)
{
    struct wait_edge edge, next_edge;
    int length = 0;
    for (const struct thread *at = first; length == 0 || at != first; at = wait_graph_awaited(at)) {
        wait_graph_edge(at, &edge);
        if (!awaits_lock(at, &edge))
            return false;
        length++;
    }
    if (length == 1)
        return false;

    char one[THREAD_LABEL_SIZE], other[THREAD_LABEL_SIZE];
    wait_graph_edge(first, &edge);
    wait_graph_edge(wait_graph_awaited(first), &next_edge);
    wait_graph_label(first->id, one);
    wait_graph_label(edge.holder, other);
    if (length == 2)
        report_line("Cause: two locks are taken in both orders: %s has %s and wants %s, and %s has "
                    "%s and wants %s.",
                    one, next_edge.name, edge.name, other, edge.name, next_edge.name);
    else
        report_line("Cause: %d locks are taken in a circle: each thread has one, and wants the "
                    "next.",
                    length);
    report_line("Remedy: put the locks in one order, and have every thread take them in that "
                "order.");
    return true;
}

void cause_report_copy(const char *name, int waiter, const char *waits, int signaller,
                       const char *signals)
{
    char one[THREAD_LABEL_SIZE], other[THREAD_LABEL_SIZE];
    wait_graph_label(waiter, one);
    wait_graph_label(signaller, other);
    report_line("Cause: fork copied %s, so each process has its own: %s %s one copy, and %s %s "
                "another.",
                name, one, waits, other, signals);
    report_line("Remedy: put it in shared memory before the fork, as mmap with MAP_SHARED gives.");
}

/* Nobody ever got past this semaphore, while another process has raised one at the same address. */
static bool report_copied(const struct thread *thread, const struct wait_edge *edge)
{
    if (edge->use == NULL || edge->use->object->kind != OBJECT_SEMAPHORE || edge->holder != 0 ||
        edge->spoilt != NULL || thread->user->process->thread_count > 1)
        return false;
    const struct thread *other;
    for (int slot = 0; (other = thread_table_next(&slot)) != NULL;) {
        struct sync_object twin;
        if (other->job == thread->job && thread_space(other) != NULL &&
            strcmp(other->user->process->program, thread->user->process->program) == 0 &&
            snapshot_read(other->user->space, edge->use->address, &twin, sizeof twin) &&
            twin.state != 0 && !(twin.state & OBJECT_ATTACHED) && twin.taker == 0 &&
            edge->name[0] != '"') {
            cause_report_copy(edge->name, thread->id, "waits on", other->id, "signalled");
            return true;
        }
    }
    return false;
}

/* The holder of the lock that the thread wants will never let go of it. */
static bool report_kept_lock(const struct thread *thread, const struct wait_edge *edge)
{
    if (!awaits_lock(thread, edge))
        return false;
    char who[THREAD_LABEL_SIZE];
    const struct thread *holder = thread_lookup(edge->holder);
    bool is_semaphore = may_be_semaphore(edge);
    wait_graph_label(edge->holder, who);
    if (holder == thread || holder == NULL) {
        report_line(holder == thread ? "Cause: %s takes %s a second time, and has not let go of it."
                                     : "Cause: %s ended, and never let go of %s.",
                    who, edge->name);
        report_line("Remedy: %s it on every path, also before a return, a break or a continue.",
                    is_semaphore ? "if it is a lock, signal" : "unlock");
        return true;
    }

    struct wait_edge next;
    if (holder->wait.queue == NULL || holder->wait.limit.deadline != DEADLINE_NEVER)
        return false;
    wait_graph_edge(holder, &next);
    if (awaits_lock(holder, &next) ||
        (edge->use != NULL && holder->pid != thread->pid && thread_space(holder) != NULL &&
         address_space_peek(holder->user->space, edge->use->address) != edge->use->object->word))
        return false;
    report_line("Cause: %s keeps %s while it waits for %s, and so shuts the others out.", who,
                edge->name, next.object);
    report_line("Remedy: wait before taking the lock, or let go of it for the wait.");
    return true;
}

static bool report_for_any_waiter(const struct job *job,
                                  bool (*report)(const struct thread *, const struct wait_edge *))
{
    const struct thread *thread;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        struct wait_edge edge;
        if (thread->job != job || thread->wait.queue == NULL)
            continue;
        wait_graph_edge(thread, &edge);
        if (report(thread, &edge))
            return true;
    }
    return false;
}

void cause_report_deadlock(const struct job *job)
{
    const struct thread *cycle = wait_graph_cycle(job);
    if (cycle != NULL && report_lock_order(cycle))
        return;
    if (wait_history != NULL ? wait_history->report_cause()
                             : report_for_any_waiter(job, report_copied))
        return;
    report_for_any_waiter(job, report_kept_lock);
}

struct owner_search {
    const struct sync_object *word;
    int mutex_owner;
};

static void note_owner(struct kernel_object *object, void *context)
{
    struct owner_search *search = context;
    if (object->word == search->word && object->kind == OBJECT_MUTEX)
        search->mutex_owner = atomic_load(&object->mutex.owner_id);
}

static int find_waiter(const struct sync_object *word)
{
    const struct thread *thread;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        const struct object_use *use = thread->user != NULL ? object_waited_on(thread) : NULL;
        if (use != NULL && use->object->word == word)
            return thread->id;
    }
    return 0;
}

bool cause_report_misuse(const struct thread *thread, const struct fault *fault)
{
    struct owner_search search = {address_space_peek(thread->user->space, fault->object), 0};
    struct sync_object object;
    if (!snapshot_read(thread->user->space, fault->object, &object, sizeof object))
        return false;
    objects_visit(note_owner, &search);
    int holder = search.mutex_owner;
    if (holder == 0 && (object.state & ~RWLOCK_WRITER) == object.taker)
        holder = (int)object.taker;
    holder = holder != thread->id ? holder : 0;
    if (holder == 0 && fault->misuse != MISUSE_DESTROY_IN_USE)
        return false;

    char who[THREAD_LABEL_SIZE];
    smp_stop_others(false);
    int waiter = holder == 0 ? find_waiter(search.word) : 0;
    wait_graph_label_holder(holder != 0 ? holder : waiter, who);
    smp_resume_others();

    if (holder != 0 && holder == (int)object.taker && object.site != 0)
        report_line("Cause: it is held by %s, since {code %d 0x%x}.", who, thread->pid,
                    object.site - 1);
    else if (holder != 0 || waiter != 0)
        report_line("Cause: it is %s by %s.", holder != 0 ? "held" : "waited for", who);
    if (fault->misuse == MISUSE_NOT_HELD && search.mutex_owner != 0)
        report_line(
            "Remedy: POSIX lets only the thread that locked a mutex unlock it, though Linux "
            "does not check. Where one thread locks and another unlocks, use a semaphore.");
    return holder != 0 || waiter != 0;
}

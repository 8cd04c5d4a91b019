/* Keeps the ready threads, and spreads them over the CPUs. */
#include "sched/run_queue.h"
#include "arch/apic.h"
#include "arch/atomic.h"
#include "base/panic.h"

struct run_queue run_queues[CPU_LIMIT];

static int first_priority(const struct run_queue *queue)
{
    return atomic_load(&queue->first_priority);
}

/* The priority that the CPU runs at, or is about to. */
static int level(const struct run_queue *queue)
{
    int running = atomic_load(&queue->running_priority), first = first_priority(queue);
    return running > first ? running : first;
}

struct run_queue *run_queue_lock_of(const struct thread *thread)
{
    for (;;) {
        struct run_queue *queue = atomic_load(&thread->run_queue);
        spinlock_acquire(&queue->lock);
        if (atomic_load(&thread->run_queue) == queue)
            return queue;
        spinlock_release(&queue->lock);
    }
}

static int priority_at(struct list_link *link)
{
    return link != NULL ? container_of(link, struct thread, ready_link)->priority : PRIORITY_IDLE;
}

static bool is_higher(struct list_link *one, struct list_link *other)
{
    return priority_at(one) > priority_at(other);
}

static bool is_no_lower(struct list_link *one, struct list_link *other)
{
    return priority_at(one) >= priority_at(other);
}

void run_queue_add(struct run_queue *queue, struct thread *thread, bool ahead)
{
    list_insert_sorted(&queue->ready, &thread->ready_link, ahead ? is_no_lower : is_higher);
    thread->queued = true;
    queue->length++;
    atomic_store(&queue->first_priority, priority_at(queue->ready.first));
}

void run_queue_remove(struct run_queue *queue, struct thread *thread)
{
    list_remove(&queue->ready, &thread->ready_link);
    thread->queued = false;
    queue->length--;
    atomic_store(&queue->first_priority, priority_at(queue->ready.first));
}

/* Between the two locks the thread is ready but in no queue, and nobody else will move it. */
static void move(struct thread *thread, struct run_queue *to, bool ahead)
{
    struct run_queue *from = thread->run_queue;
    if (from != to) {
        atomic_store(&thread->run_queue, to);
        spinlock_release(&from->lock);
        spinlock_acquire(&to->lock);
    }
    run_queue_add(to, thread, ahead);
    spinlock_release(&to->lock);
}

void run_queue_place(struct thread *thread)
{
    /* The lowest level wins, then the shortest queue, then the CPU where it last ran. */
    struct run_queue *best = run_queue_suits(thread->run_queue, thread) ? thread->run_queue : NULL;
    for (struct run_queue *queue = run_queues; queue < run_queues + cpu_count; queue++) {
        if (!run_queue_suits(queue, thread))
            continue;
        if (best == NULL || level(queue) < level(best) ||
            (level(queue) == level(best) &&
             atomic_load(&queue->length) < atomic_load(&best->length)))
            best = queue;
    }
    ASSERT(best != NULL);
    move(thread, best, false);
}

/* The first thread in `source`, which is locked, that is above `bar` and may run on `target`. */
static struct thread *candidate(struct run_queue *source, const struct run_queue *target, int bar)
{
    list_for_each (thread, &source->ready, struct thread, ready_link) {
        if (thread->priority <= bar)
            break;
        if (run_queue_suits(target, thread))
            return thread;
    }
    return NULL;
}

void run_queue_pull(struct run_queue *queue, bool share)
{
    for (struct run_queue *other = run_queues; other < run_queues + cpu_count; other++) {
        int bar = level(queue);
        if (share && atomic_load(&other->length) > queue->length)
            bar--;
        if (other == queue || first_priority(other) <= bar)
            continue;
        spinlock_acquire(&other->lock);
        struct thread *thread = candidate(other, queue, bar);
        if (thread == NULL) {
            spinlock_release(&other->lock);
            continue;
        }
        run_queue_remove(other, thread);
        move(thread, queue, false);
        share = false;
    }
}

bool run_queue_bring_to_front(struct run_queue *queue, struct thread *thread, int priority)
{
    struct run_queue *from = run_queue_lock_of(thread);
    if (!thread->queued || thread->priority != priority || !run_queue_suits(queue, thread)) {
        spinlock_release(&from->lock);
        return false;
    }
    run_queue_remove(from, thread);
    move(thread, queue, true);
    return true;
}

void run_queue_kick(struct run_queue *queue)
{
    if (atomic_load(&queue->must_reschedule) || atomic_test_and_set(&queue->must_reschedule))
        return;
    struct cpu *cpu = &cpus[run_queue_cpu(queue)];
    if (!atomic_load(&queue->polling) && !(cpu == this_cpu() && cpu->in_handler))
        apic_send(cpu, VECTOR_RESCHEDULE);
}

/* Kicks the lowest CPU that should take one of the threads waiting in `source`. That CPU balances
 * in its turn, so one kick is enough. */
static void find_taker(struct run_queue *source)
{
    struct run_queue *taker = NULL;
    for (struct run_queue *queue = run_queues; queue < run_queues + cpu_count; queue++) {
        int bar = level(queue);
        if (bar >= first_priority(source) || (taker != NULL && bar >= level(taker)))
            continue;
        spinlock_acquire(&source->lock);
        if (candidate(source, queue, bar) != NULL)
            taker = queue;
        spinlock_release(&source->lock);
    }
    if (taker != NULL)
        run_queue_kick(taker);
}

void run_queue_balance(void)
{
    memory_fence(); /* of two CPUs that change things at once, one sees both changes */
    for (struct run_queue *queue = run_queues; queue < run_queues + cpu_count; queue++) {
        int first = first_priority(queue);
        if (first > atomic_load(&queue->running_priority))
            run_queue_kick(queue);
        else if (first != PRIORITY_IDLE)
            find_taker(queue);
    }
}

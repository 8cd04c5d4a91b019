/* Reads and changes how one thread is scheduled, wherever that thread is. */
#include "arch/apic.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "sched/run_queue.h"
#include "sched/scheduler.h"
#include "sched/wait_queue.h"
#include "spin/interrupts.h"

void scheduler_change_priority(struct thread *thread, int priority)
{
    interrupts_disable();
    struct run_queue *queue = run_queue_lock_of(thread);
    bool queued = thread->queued, lowered = priority < thread->priority;
    if (queued)
        run_queue_remove(queue, thread);
    atomic_store(&thread->priority, priority);
    if (queued)
        run_queue_add(queue, thread, lowered);
    else if (thread->state == THREAD_RUNNING)
        atomic_store(&queue->running_priority, priority);
    spinlock_release(&queue->lock);

    wait_priority_changed(thread);
    run_queue_balance();
    interrupts_restore();
}

bool thread_set_affinity(struct thread *thread, uint32_t affinity)
{
    if ((affinity & ((1u << cpu_count) - 1)) == 0)
        return false;
    interrupts_disable();
    struct run_queue *queue = run_queue_lock_of(thread);
    thread->affinity = affinity;
    if (thread->queued && !run_queue_suits(queue, thread)) {
        run_queue_remove(queue, thread);
        run_queue_place(thread);
    } else {
        if (thread->state == THREAD_RUNNING && !run_queue_suits(queue, thread))
            run_queue_kick(queue);
        spinlock_release(&queue->lock);
    }
    run_queue_balance();
    interrupts_restore();
    scheduler_catch_up(); /* a kick from another CPU may be on its way yet, in place of ours */
    return true;
}

uint64_t thread_cpu_time(struct thread *thread)
{
    struct run_queue *queue = run_queue_lock_of(thread);
    uint64_t time = thread->cpu_time;
    if (thread->state == THREAD_RUNNING)
        time += clock_now() - queue->switched_at;
    spinlock_release(&queue->lock);
    return time;
}

int thread_cpu(const struct thread *thread)
{
    return run_queue_cpu(atomic_load(&thread->run_queue));
}

bool scheduler_runs_elsewhere(const struct thread *thread)
{
    for_each_cpu (cpu) {
        if (atomic_load(&cpu->thread) == thread)
            return thread != thread_current();
    }
    return false;
}

void scheduler_interrupt(struct thread *thread)
{
    struct run_queue *queue = run_queue_lock_of(thread);
    if (thread->state == THREAD_RUNNING && thread != thread_current())
        apic_send(&cpus[run_queue_cpu(queue)], VECTOR_RESCHEDULE);
    spinlock_release(&queue->lock);
}

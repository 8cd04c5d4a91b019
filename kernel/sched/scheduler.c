/* Switches between threads.
 *
 * A CPU holds its run queue's lock across a switch: the old thread takes it and the new one
 * releases it. So whoever holds that lock finds no thread half way off the CPU.
 */
#include "sched/scheduler.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "base/event.h"
#include "base/lock_checks.h"
#include "base/panic.h"
#include "mem/tlb.h"
#include "sched/run_queue.h"
#include "spin/interrupts.h"
#include <sched.h>

enum departure { PREEMPTED, TURN_OVER, YIELDED };

/* Runs in the new thread, and releases the lock. */
static void finish_switch(void)
{
    struct run_queue *queue = this_run_queue();
    struct thread *previous = queue->previous;
    enum thread_state state = previous->state;

    if (state == THREAD_READY && !previous->queued && previous != queue->idle)
        run_queue_place(previous); /* it may no longer use this CPU */
    else
        spinlock_release(&queue->lock);
    if (state == THREAD_DEAD)
        thread_bury(previous);

    if (!run_queue_suits(queue, thread_current()))
        run_queue_kick(queue);
    run_queue_balance();
}

static void switch_threads(struct run_queue *queue, struct thread *self, struct thread *next)
{
    event_emit(EVENT_SWITCH, next);
    uint64_t now = clock_now();
    self->cpu_time += now - queue->switched_at;
    self->switches++;
    queue->switched_at = now;
    queue->slice_over = false;
    if (self == queue->idle)
        timer_need_tick();
    if (next->page_root != NULL && next->page_root != this_cpu()->page_root)
        tlb_load(next->page_root);

    /* How interrupts are nested is the thread's own business, though the CPU keeps the count. */
    struct cpu *cpu = this_cpu();
    int depth = cpu->disable_depth;
    bool were_enabled = cpu->interrupts_were_enabled;
    atomic_store(&cpu->thread, next);
    context_switch(&self->context, &next->context);
    this_cpu()->disable_depth = depth;
    this_cpu()->interrupts_were_enabled = were_enabled;
}

/* Runs the first ready thread, which may be the caller. It unlocks the locked queue. */
static void run_next(struct run_queue *queue)
{
    struct thread *self = thread_current();
    struct thread *next = list_first(&queue->ready, struct thread, ready_link);
    if (next != NULL)
        run_queue_remove(queue, next);
    else
        next = queue->idle;
    next->state = THREAD_RUNNING;
    atomic_store(&queue->running_priority, next->priority);
    atomic_store(&queue->must_reschedule, false);

    queue->previous = self;
    if (next != self)
        switch_threads(queue, self, next);
    finish_switch();
}

static void give_way(enum departure why)
{
    interrupts_disable();
    struct thread *self = thread_current();
    struct run_queue *queue = this_run_queue();
    queue->slice_over = false;
    run_queue_pull(queue, why == TURN_OVER);

    spinlock_acquire(&queue->lock);
    self->state = THREAD_READY;
    if (self != queue->idle && run_queue_suits(queue, self))
        run_queue_add(queue, self, why == PREEMPTED);
    run_next(queue);
    interrupts_restore();
}

void thread_yield(void)
{
    check_may_yield(CALLER);
    give_way(YIELDED);
}

bool thread_yield_to(struct thread *other)
{
    check_may_yield(CALLER);
    interrupts_disable();
    bool is_here = run_queue_bring_to_front(this_run_queue(), other, thread_current()->priority);
    if (is_here)
        give_way(YIELDED);
    interrupts_restore();
    return is_here;
}

void scheduler_block(struct spinlock *guard)
{
    struct thread *self = thread_current();
    struct run_queue *queue = this_run_queue();
    spinlock_acquire(&queue->lock);
    spinlock_release(guard);
    self->state = THREAD_BLOCKED;
    self->sleeps++;
    run_next(queue);
}

void scheduler_wake(struct thread *thread)
{
    run_queue_lock_of(thread);
    ASSERT(thread->state == THREAD_BLOCKED);
    thread->state = THREAD_READY;
    run_queue_place(thread);
    run_queue_balance();
}

void scheduler_exit(void)
{
    struct run_queue *queue = this_run_queue();
    spinlock_acquire(&queue->lock);
    thread_current()->state = THREAD_DEAD;
    run_next(queue);
    panic("a dead thread ran");
}

void scheduler_finish_first_switch(void)
{
    this_cpu()->disable_depth = 2; /* the run queue's lock, and one to last through finish_switch */
    this_cpu()->interrupts_were_enabled = true;
    finish_switch();
    interrupts_restore();
}

bool scheduler_tick(void)
{
    struct run_queue *queue = this_run_queue();
    struct thread *self = thread_current();
    if (self == queue->idle)
        return false;
    if (self->policy != SCHED_FIFO) {
        queue->slice_over = true;
        atomic_store(&queue->must_reschedule, true);
    }
    return true;
}

void scheduler_preempt_if_due(void)
{
    struct run_queue *queue = this_run_queue();
    if (atomic_load(&queue->must_reschedule) && thread_current()->preemption_depth == 0)
        give_way(queue->slice_over ? TURN_OVER : PREEMPTED);
}

void scheduler_catch_up(void)
{
    bool may_switch = interrupt_flag();
    interrupts_disable();
    if (may_switch)
        scheduler_preempt_if_due();
    else if (atomic_exchange(&this_run_queue()->must_reschedule, false))
        run_queue_kick(this_run_queue()); /* so that it is taken when interrupts are back on */
    interrupts_restore();
}

void scheduler_end_preemption(void)
{
    this_run_queue()->polling = true; /* a CPU that polls is sent no interrupt */
}

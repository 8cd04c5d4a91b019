/* The life of a thread: creation, sleep, stop, exit and join. */
#include "sched/thread.h"
#include "arch/atomic.h"
#include "base/event.h"
#include "base/lock_checks.h"
#include "base/panic.h"
#include "mem/heap.h"
#include "mem/kernel_stack.h"
#include "sched/job.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "sched/wait_queue.h"
#include "spin/interrupts.h"
#include <string.h>

static const struct wait_kind join_kind = {.name = "the end of a thread"};
static const struct wait_kind sleep_kind = {.name = "the end of a sleep"};

struct thread *thread_create(const char *name, void (*function)(void *), void *argument)
{
    const struct thread *creator = thread_current();
    struct thread *thread = heap_allocate(sizeof *thread);
    uintptr_t stack = thread != NULL ? kernel_stack_allocate() : 0;
    if (stack == 0) {
        heap_free(thread);
        return NULL;
    }
    strlcpy(thread->name, name, sizeof thread->name);
    thread->function = function;
    thread->argument = argument;
    thread->references = 2; /* the creator's, and its own until it is buried */
    thread->job = creator->job;
    thread->run_queue = creator->run_queue;
    thread->state = THREAD_BLOCKED;
    thread->priority = thread->base_priority = creator->base_priority;
    thread->affinity = creator->affinity;
    thread->policy = creator->policy;
    context_init(&thread->context, stack, thread_begin);
    spinlock_init(&thread->wait.pin, "wait pin");
    spinlock_init(&thread->lock, "thread");
    wait_queue_init(&thread->joiners, &join_kind, NULL, &thread->id);

    if (thread_table_add(thread))
        return thread;
    kernel_stack_free(stack);
    heap_free(thread);
    return NULL;
}

void thread_start(struct thread *thread)
{
    event_emit(EVENT_THREAD_START, thread);
    job_add_thread(thread->job);
    interrupts_disable();
    scheduler_wake(thread);
    interrupts_restore();
}

struct thread *thread_spawn(const char *name, void (*function)(void *), void *argument)
{
    struct thread *thread = thread_create(name, function, argument);
    if (thread == NULL)
        panic("no room for thread \"%s\"", name);
    thread_start(thread);
    return thread;
}

static void announce_end(struct thread *thread)
{
    thread_table_remove(thread);
    spinlock_acquire(&thread->lock);
    thread->ended = true;
    wait_queue_wake_all(&thread->joiners);
    spinlock_release(&thread->lock);
}

void thread_discard(struct thread *thread)
{
    announce_end(thread);
    thread_bury(thread);
    thread_release(thread);
}

void thread_begin(void)
{
    scheduler_finish_first_switch();
    struct thread *self = thread_current();
    self->function(self->argument);
    thread_exit();
}

void thread_exit(void)
{
    struct thread *self = thread_current();
    check_thread_exit(CALLER);
    if (self->user == NULL) /* a program's thread has told of its end already */
        event_emit(EVENT_THREAD_END, self);
    kernel_stack_trim();

    interrupts_disable();
    announce_end(self);
    job_remove_thread(self->job);
    scheduler_exit();
}

void thread_bury(struct thread *thread)
{
    kernel_stack_free(thread->context.stack_top);
    thread_release(thread);
}

void thread_release(struct thread *thread)
{
    if (atomic_fetch_and_add(&thread->references, -1) > 1)
        return;
    heap_free(thread->user);
    heap_free(thread);
}

enum wait_result thread_await(struct thread *thread, struct wait_limit limit)
{
    check_may_sleep(&thread->joiners, limit, CALLER);
    enum wait_result result = WAIT_OK;
    spinlock_acquire(&thread->lock);
    if (!thread->ended)
        result = wait_queue_sleep(&thread->joiners, &thread->lock, limit);
    spinlock_release(&thread->lock);
    return result;
}

void thread_join(struct thread *thread)
{
    thread_await(thread, WAIT_FOREVER);
    thread_release(thread);
}

enum wait_result thread_sleep(struct wait_limit limit)
{
    struct thread *self = thread_current();
    struct wait_queue nobody_wakes;
    wait_queue_init(&nobody_wakes, &sleep_kind, NULL, NULL);
    check_may_sleep(&nobody_wakes, limit, CALLER);

    spinlock_acquire(&self->lock);
    enum wait_result result = wait_queue_sleep(&nobody_wakes, &self->lock, limit);
    spinlock_release(&self->lock);
    return result;
}

void thread_stop(struct thread *thread, enum wait_flag flag)
{
    __atomic_fetch_or(&thread->stops, flag, __ATOMIC_SEQ_CST);
    wait_interrupt(thread);
    scheduler_interrupt(thread);
}

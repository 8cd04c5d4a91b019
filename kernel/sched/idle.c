/* Each CPU's idle thread, which is where the CPU starts and what it runs when nothing is ready. */
#include "arch/atomic.h"
#include "base/clock.h"
#include "base/panic.h"
#include "sched/preemption.h"
#include "sched/run_queue.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"

/* Waking a halted CPU is slow, and work often comes at once, so it looks for a while first. */
#define POLL_TIME (100 * MICROSECOND)

/* What thread_current gives until a CPU's first switch. The first threads inherit from it. */
static struct thread boot_thread = {
    .name = "boot",
    .state = THREAD_BLOCKED,
    .run_queue = run_queues,
    .affinity = EVERY_CPU,
};

static void poll(struct run_queue *queue)
{
    uint64_t give_up = clock_now() + POLL_TIME;
    atomic_store(&queue->polling, true);
    for (unsigned turn = 0; !atomic_load(&queue->must_reschedule); turn++) {
        if (turn % 4096 == 4095) {
            cpu_pause();
            if (clock_now() > give_up)
                break;
        }
    }
    (void)atomic_exchange(&queue->polling, false);
}

static void set_resting(bool is_resting)
{
    if (clock_stand_in != NULL && clock_stand_in->set_resting != NULL)
        clock_stand_in->set_resting(is_resting);
}

static void idle(void *run_queue)
{
    struct run_queue *queue = run_queue;
    atomic_store(&this_cpu()->online, true);
    for (;;) {
        if (cpu_count > 1 && clock_stand_in == NULL)
            poll(queue);
        clear_interrupt_flag();
        set_resting(true);
        if (!atomic_load(&queue->must_reschedule))
            enable_interrupts_and_halt();
        clear_interrupt_flag();
        set_resting(false);
        set_interrupt_flag();
        preemption_enable(); /* the one place where it gives way */
        preemption_disable();
    }
}

void scheduler_init(void)
{
    this_cpu()->thread = &boot_thread;
    for (struct run_queue *queue = run_queues; queue < run_queues + CPU_LIMIT; queue++) {
        spinlock_init(&queue->lock, "run queue");
        queue->first_priority = queue->running_priority = PRIORITY_IDLE;
    }
}

void scheduler_prepare_cpu(int number)
{
    struct run_queue *queue = &run_queues[number];
    struct thread *thread = thread_create("idle", idle, queue);
    ASSERT(thread != NULL);
    thread_table_set_aside(thread);
    thread->run_queue = queue;
    thread->state = THREAD_RUNNING;
    thread->priority = PRIORITY_IDLE;
    thread->preemption_depth = 1;
    queue->idle = thread;
    cpus[number].thread = &boot_thread;
}

void scheduler_start(void)
{
    struct run_queue *queue = this_run_queue();
    struct context abandoned = {0};
    spinlock_acquire(&queue->lock);
    queue->previous = &boot_thread;
    this_cpu()->thread = queue->idle;
    context_switch(&abandoned, &queue->idle->context);
    panic("the boot stack ran again");
}

/* Chooses between spinning, yielding and queueing. The holder may move on, so each is a guess. */
#include "sync/spin_phase.h"
#include "sched/run_queue.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"

/* All the spins together take about as long as a few sleeps and wake-ups. */
enum { SPIN_LIMIT = 16, YIELD_LIMIT = 3, FIRST_DELAY = 64, DOUBLINGS = 6 };

/* A look takes the lock's cache line away from the holder, so looks come ever more seldom. */
static bool spin(struct spin_phase *phase)
{
    if (cpu_count == 1 || phase->spins == SPIN_LIMIT)
        return false;
    int delay = FIRST_DELAY << (phase->spins < DOUBLINGS ? phase->spins : DOUBLINGS);
    while (delay-- > 0)
        __asm__ volatile("");
    cpu_pause();
    phase->spins++;
    return true;
}

static bool is_running_or_about_to(const struct thread *thread)
{
    enum thread_state state = atomic_load(&thread->state);
    int its_cpu_runs = atomic_load(&atomic_load(&thread->run_queue)->running_priority);
    return state == THREAD_RUNNING || (state == THREAD_READY && its_cpu_runs < thread->priority);
}

static bool wait_for(struct spin_phase *phase, struct thread *holder)
{
    if (is_running_or_about_to(holder))
        return spin(phase);
    return phase->may_yield && phase->yields++ < YIELD_LIMIT && thread_yield_to(holder);
}

/* Any other thread may be the one, so each gets one turn. */
static bool wait_for_anyone(struct spin_phase *phase)
{
    if (!phase->may_yield || atomic_load(&this_run_queue()->length) == 0)
        return spin(phase);
    if (phase->yields++ > 0)
        return false;
    thread_yield();
    return true;
}

bool spin_phase_goes_on(struct spin_phase *phase, int holder)
{
    if (holder == HOLDER_UNKNOWN || holder == thread_current()->id)
        return wait_for_anyone(phase);
    struct thread *thread = holder != QUEUE_AT_ONCE ? thread_find(holder) : NULL;
    if (thread == NULL)
        return false;
    bool goes_on = wait_for(phase, thread);
    thread_release(thread);
    return goes_on;
}

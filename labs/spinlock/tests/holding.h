/* One CPU holds the lock for a set time, so that the other has to wait for it. */
#pragma once

#include "locks.h"

static uint64_t release_time = DEADLINE_NEVER;
static bool released;

/* Run this beside a function that calls have_it_held_for. */
static inline void hold(void)
{
    static int turns; /* counting them shows the checker that this is no livelock */
    scenario_keep_time();
    spinlock_acquire(&lock);
    meet();
    for (; clock_now() < atomic_load(&release_time); turns++)
        cpu_pause();
    atomic_store(&released, true);
    spinlock_release(&lock);
}

static inline void have_it_held_for(uint64_t time)
{
    meet();
    atomic_store(&release_time, clock_now() + time);
}

static inline void wait_for_the_lock(void)
{
    int before = interrupt_flag() ? 0 : this_cpu()->disable_depth;
    spinlock_acquire(&lock);
    RULE(atomic_load(&released), "an acquire returned while another CPU held the lock");
    RULE(!interrupt_flag(), "interrupts are enabled while a lock is held");
    int added = this_cpu()->disable_depth - before;
    RULE(added == 1, "a lock that was waited for counts as %d calls of interrupts_disable", added);
    spinlock_release(&lock);
}

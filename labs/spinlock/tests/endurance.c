/* Nothing in a lock runs out: not a waiter's patience, not a counter, not a table. */
#include "holding.h"
#include "spin/interrupts.h"

/* Enough to overflow a ticket that has half of the lock's word. */
enum { MANY_USES = (1 << 16) + 2, ROUND_NUMBER = 256, WATCHED = 8 };

static void wait_long(void)
{
    have_it_held_for(2400 * MICROSECOND);
    wait_for_the_lock();
}

static void held_for_long(void)
{
    run_pair(wait_long, hold);
}

static void try_and_release(int uses)
{
    RULE(spinlock_try_acquire(&lock), "a try failed on a free lock, after %d uses", uses);
    spinlock_release(&lock);
}

/* Steps are too few for all the uses, so only those near a round number are watched. */
static void used_many_times(void)
{
    static int rounds; /* counting them shows the checker that this is no livelock */
    interrupts_disable();
    for (int uses = 0; uses < MANY_USES; rounds++) {
        for (int pair = 0; pair < WATCHED / 2; pair++, uses += 2) {
            spinlock_acquire(&lock);
            spinlock_release(&lock);
            try_and_release(uses + 1);
        }
        scenario_stop_steps();
        while (uses < MANY_USES && (uses + WATCHED / 2) % ROUND_NUMBER != 0)
            try_and_release(uses++);
        scenario_resume_steps();
    }
    interrupts_restore();
}

static void many_held_at_once(void)
{
    static struct spinlock locks[HELD_LOCK_LIMIT];
    for (int i = 0; i < HELD_LOCK_LIMIT; i++) {
        spinlock_init(&locks[i], "one of many");
        try_free_lock(&locks[i]);
    }
    for (int i = 0; i < HELD_LOCK_LIMIT; i++) {
        RULE(spinlock_held_by_me(&locks[i]),
             "spinlock_held_by_me is false for a lock that is held");
        RULE(!interrupt_flag(), "interrupts are enabled while a lock is held");
        spinlock_release(&locks[i]);
        RULE(!spinlock_held_by_me(&locks[i]), "spinlock_held_by_me is true for a free lock");
    }
    RULE(interrupt_flag(), "interrupts are still disabled after the last release");
}

void test_main(void)
{
    RUN_ONE_OF(CASE(held_for_long), CASE(used_many_times), CASE(many_held_at_once));
}

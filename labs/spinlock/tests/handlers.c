/* A handler may take the lock at any moment, on the CPU of a thread that uses it. */
#include "locks.h"

static void visit(void)
{
    spinlock_acquire(&lock);
    occupy(1, NULL);
    spinlock_release(&lock);
}

static void try_to_visit(void)
{
    try_free_lock(&lock);
    occupy(1, NULL);
    spinlock_release(&lock);
}

static void handler(void)
{
    RULE(!spinlock_held_by_me(&lock) && spinlock_try_acquire(&lock),
         "a handler ran while its own CPU held the lock, and would spin on it for ever");
    spinlock_release(&lock);
    visit();
}

static void interrupts_an_acquire(void)
{
    interrupt_at_every_step(visit, handler);
}

static void interrupts_a_try(void)
{
    interrupt_at_every_step(try_to_visit, handler);
}

void test_main(void)
{
    RUN_ONE_OF(CASE(interrupts_an_acquire), CASE(interrupts_a_try));
}

/* CPUs that want one lock get it one at a time, and each gets it in the end. */
#include "locks.h"

enum { ROUNDS = 3 };

static int counter;

static void count(void)
{
    counter++;
}

static void work(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        spinlock_acquire(&lock);
        RULE(!interrupt_flag(), "interrupts are enabled while a lock is held");
        occupy(1, count);
        spinlock_release(&lock);
        RULE(interrupt_flag(), "interrupts are still disabled after the release");
    }
}

static void start_together_and_work(void)
{
    static int ready;
    atomic_fetch_and_add(&ready, 1);
    SPIN_UNTIL(atomic_load(&ready) == cpu_count);
    work();
}

void test_main(void)
{
    run_together(cpu_count, start_together_and_work);
    EXPECT_EQUAL(counter, cpu_count * ROUNDS);
    expect_free();
}

// status: 125
// report: spinlock "ledger" is held far too long by thread "test_main", which took it at test_main \(spinlock_held_too_long\.c:19\)
// report: CPU \d runs thread \d+ \(waiter\)\n +it holds, or spins for, spinlock "ledger"
/* The watchdog blames the holder of a spinlock, and not one who waits for it. */
#include "support/test.h"

static struct spinlock ledger = SPINLOCK_INIT("ledger");

static void wait_for_ledger(void)
{
    SPIN_UNTIL(atomic_load(&ledger.locked));
    spinlock_acquire(&ledger);
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    start_on(ONLY_CPU(1), "waiter", wait_for_ledger, 0);
    spinlock_acquire(&ledger);
    for (;;)
        cpu_pause();
}

// status: 125
// report: spinlock "ledger" is released by thread "thief" at steal \(spinlock_of_another\.c:19\), which does not hold it
// report: thread "owner" on CPU 1 asked for it at hold \(spinlock_of_another\.c:11\)
/* A spinlock is released on another CPU than the one that holds it. */
#include "support/test.h"

static struct spinlock ledger = SPINLOCK_INIT("ledger");

static void hold(void)
{
    spinlock_acquire(&ledger);
    SPIN_UNTIL(false);
}

static void steal(void)
{
    start_on(ONLY_CPU(1), "owner", hold, 0);
    SPIN_UNTIL(atomic_load(&ledger.locked));
    spinlock_release(&ledger);
}

void test_main(void)
{
    thread_join(start_on(ONLY_CPU(0), "thief", steal, 0));
}

// status: 125
// report: spinlock "ledger" is taken twice by thread "test_main" at test_main \(spinlock_twice\.c:10\); it was first taken at test_main \(spinlock_twice\.c:9\)
/* A spinlock is taken by the CPU that holds it. */
#include "support/test.h"

void test_main(void)
{
    static struct spinlock ledger = SPINLOCK_INIT("ledger");
    spinlock_acquire(&ledger);
    spinlock_acquire(&ledger);
}

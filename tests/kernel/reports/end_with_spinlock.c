// status: 125
// report: thread "forgetful" ends while it holds spinlock "ledger", taken at forget \(end_with_spinlock\.c:9\)
/* A spinlock's holder ends. */
#include "support/test.h"

static void forget(void)
{
    static struct spinlock ledger = SPINLOCK_INIT("ledger");
    spinlock_acquire(&ledger);
}

void test_main(void)
{
    thread_join(start("forgetful", forget, 0));
}

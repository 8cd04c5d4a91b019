// status: 125
// report: lock-order inversion between "ledger" and "accounts"
// report: now, thread "audit" took "ledger" at audit \(order_of_two_names\.c:12\)\n +and then "accounts" at audit \(order_of_two_names\.c:13\)
// report: earlier, thread "test_main" took "accounts" at test_main \(order_of_two_names\.c:18\)\n +and then "ledger" at test_main \(order_of_two_names\.c:19\)
/* Both orders are seen, though never at the same time. */
#include "support/test.h"

static struct spinlock accounts = SPINLOCK_INIT("accounts"), ledger = SPINLOCK_INIT("ledger");

static void audit(void)
{
    spinlock_acquire(&ledger);
    spinlock_acquire(&accounts);
}

void test_main(void)
{
    spinlock_acquire(&accounts);
    spinlock_acquire(&ledger);
    spinlock_release(&ledger);
    spinlock_release(&accounts);
    thread_join(start("audit", audit, 0));
}

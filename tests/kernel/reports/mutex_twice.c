// status: 125
// report: mutex "ledger" is taken twice by thread "test_main" at test_main \(mutex_twice\.c:12\); it was first taken at test_main \(mutex_twice\.c:11\)
/* A mutex is taken by its owner. */
#include "support/test.h"
#include "sync/mutex.h"

void test_main(void)
{
    struct mutex ledger;
    mutex_init(&ledger, "ledger");
    mutex_acquire(&ledger, WAIT_FOREVER);
    mutex_acquire(&ledger, WAIT_FOREVER);
}

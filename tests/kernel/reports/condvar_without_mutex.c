// status: 125
// report: condition variable "changed" is waited on without mutex "ledger" by thread "test_main" at test_main \(condvar_without_mutex\.c:13\)
/* A wait on a condition variable needs the mutex. */
#include "support/test.h"
#include "sync/condvar.h"

void test_main(void)
{
    struct mutex ledger;
    struct condvar changed;
    mutex_init(&ledger, "ledger");
    condvar_init(&changed, "changed");
    condvar_wait(&changed, &ledger, WAIT_FOREVER);
}

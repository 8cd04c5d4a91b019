// status: 125
// report: mutex "ledger" is released by thread "thief" at steal \(mutex_of_another\.c:11\), but thread "test_main" holds it
/* A mutex is released by a thread that does not own it. */
#include "support/test.h"
#include "sync/mutex.h"

static struct mutex ledger;

static void steal(void)
{
    mutex_release(&ledger);
}

void test_main(void)
{
    mutex_init(&ledger, "ledger");
    mutex_acquire(&ledger, WAIT_FOREVER);
    thread_join(start("thief", steal, 0));
}

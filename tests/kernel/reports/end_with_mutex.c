// status: 125
// report: thread "forgetful" ends while it holds mutex "ledger", taken at forget \(end_with_mutex\.c:11\)
/* A kernel mutex's owner ends. */
#include "support/test.h"
#include "sync/mutex.h"

static struct mutex ledger;

static void forget(void)
{
    mutex_acquire(&ledger, WAIT_FOREVER);
}

void test_main(void)
{
    mutex_init(&ledger, "ledger");
    thread_join(start("forgetful", forget, 0));
}

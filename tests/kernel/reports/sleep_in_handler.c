// status: 125
// report: sleeping in an interrupt handler: a wait for mutex "ledger" at handler \(sleep_in_handler\.c:11\), which interrupted thread "\w+"
/* A handler waits for a mutex. */
#include "support/test.h"
#include "sync/mutex.h"

static struct mutex ledger;

static void handler(void)
{
    mutex_acquire(&ledger, WAIT_FOREVER);
}

void test_main(void)
{
    mutex_init(&ledger, "ledger");
    run_in_handler(handler);
}

// status: 123
// cpus: 1 4
// report: ^Deadlock: every thread waits
// report: \(test_main\) waits for semaphore "ready", in test_main \(deadlock\.c:26\)\n +it holds mutex "ledger", taken in test_main \(deadlock\.c:24\)
// report: \(clerk\) waits for mutex "ledger", in clerk \(deadlock\.c:16\)\n +held by thread \d+ \(test_main\)
/* A kernel thread sleeps holding what its waker needs. */
#include "support/test.h"
#include "sync/mutex.h"
#include "sync/semaphore.h"

static struct mutex ledger;
static struct semaphore ready;

static void clerk(void)
{
    mutex_acquire(&ledger, WAIT_FOREVER);
    semaphore_signal(&ready);
}

void test_main(void)
{
    mutex_init(&ledger, "ledger");
    semaphore_init(&ready, "ready", 0);
    mutex_acquire(&ledger, WAIT_FOREVER);
    start("clerk", clerk, 0);
    semaphore_wait(&ready, WAIT_FOREVER);
}

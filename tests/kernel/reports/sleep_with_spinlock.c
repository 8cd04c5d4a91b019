// status: 125
// report: sleeping with spinlock "ledger" held: a wait for semaphore "seats" by thread "test_main" at test_main \(sleep_with_spinlock\.c:14\); the spinlock was taken at test_main \(sleep_with_spinlock\.c:12\)
/* A wait with a spinlock held is caught even when it would not have slept this time. */
#include "support/test.h"
#include "sync/semaphore.h"

void test_main(void)
{
    static struct spinlock ledger = SPINLOCK_INIT("ledger");
    struct semaphore seats;
    semaphore_init(&seats, "seats", 2);
    spinlock_acquire(&ledger);
    semaphore_wait(&seats, NO_WAIT);
    semaphore_wait(&seats, WAIT_FOREVER);
}

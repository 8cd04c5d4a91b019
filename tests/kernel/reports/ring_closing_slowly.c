// status: 123
// report: \(slow\) waits for mutex "door"
// report: ^The cycle:
/* A ring of mutexes is noticed just before its last thread sleeps. The report waits for that. */
#include "proc/supervisor.h"
#include "support/test.h"
#include "sync/mutex.h"

static struct mutex door;
static bool ring_is_closed, supervisor_has_looked;

/* The second acquire is written out, with a pause where a busy host may make one. */
static void lock_twice(void)
{
    mutex_acquire(&door, WAIT_FOREVER);
    spinlock_acquire(&door.lock);
    donation_join(&door.donation, thread_current(), WAIT_FOREVER);
    atomic_store(&ring_is_closed, true);
    SPIN_UNTIL(atomic_load(&supervisor_has_looked));
    wait_queue_sleep(&door.waiters, &door.lock, WAIT_FOREVER);
}

void test_main(void)
{
    struct thread *supervisor = share_cpu_with_supervisor(0);
    mutex_init(&door, "door");
    start_on(ONLY_CPU(1), "slow", lock_twice, 0);
    SPIN_UNTIL(atomic_load(&ring_is_closed));

    uint64_t sleeps = atomic_load(&supervisor->sleeps);
    supervisor_wake_soon();
    SPIN_UNTIL(atomic_load(&supervisor->sleeps) != sleeps);
    atomic_store(&supervisor_has_looked, true);
    thread_sleep(WAIT_FOREVER);
}

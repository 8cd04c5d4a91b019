// status: 123
// report: \(asleep\) waits for semaphore "never"
/* A job is stuck just before one of its threads has gone to sleep, when a trace would not yet know
 * what that thread waits for. The report waits for it. */
#include "base/event.h"
#include "support/test.h"
#include "sync/semaphore.h"
#include <string.h>

static struct semaphore never;
static struct thread *supervisor;
static bool is_falling_asleep;

/* Pauses, as a busy host may, until the supervisor has looked. The new name shows that it ended. */
static void linger(enum event event, void *queue)
{
    if (event != EVENT_BLOCK || queue != &never.waiters)
        return;
    uint64_t sleeps = atomic_load(&supervisor->sleeps);
    atomic_store(&is_falling_asleep, true);
    SPIN_UNTIL(atomic_load(&supervisor->sleeps) != sleeps);
    strlcpy(thread_current()->name, "asleep", sizeof thread_current()->name);
}

static void wait_for_ever(void)
{
    semaphore_wait(&never, WAIT_FOREVER);
}

void test_main(void)
{
    supervisor = share_cpu_with_supervisor(0);
    semaphore_init(&never, "never", 0);
    event_listen(linger);
    start_on(ONLY_CPU(1), "slow", wait_for_ever, 0);
    SPIN_UNTIL(atomic_load(&is_falling_asleep));
    thread_sleep(WAIT_FOREVER);
}

// status: 124
// options: --timeout 2
// report: \(test_main\) is running on CPU 0
// report: \(sleeper\) waits for semaphore "never", in sleeper \(dump_when_stuck\.c:16\)
// report: CPU 0 runs thread \d+ \(test_main\)\n.*in hang \(dump_when_stuck\.c:\d+\)
// report: CPU 1 runs thread \d+ \(other\)\n.*in hang \(dump_when_stuck\.c:\d+\)
/* A time-out shows the threads even if every CPU has its interrupts disabled. */
#include "spin/interrupts.h"
#include "support/test.h"
#include "sync/semaphore.h"

static void sleeper(void)
{
    struct semaphore never;
    semaphore_init(&never, "never", 0);
    semaphore_wait(&never, WAIT_FOREVER);
}

static void hang(void)
{
    interrupts_disable();
    halt_forever();
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    start_blocked("sleeper", sleeper, 0);
    start_on(ONLY_CPU(1), "other", hang, 0);
    hang();
}

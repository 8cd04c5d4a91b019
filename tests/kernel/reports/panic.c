// status: 125
// cpus: 4
// report: Kernel panic: on purpose\nCPU 0 runs thread \d+ \(test_main\)\n +in test_main \(panic\.c:32\)
// report: CPU 1 runs thread \d+ \(deaf\)\n( +in .*\n)*? +in spin_deaf \(panic\.c:\d+\)
// report: CPU 2 runs thread \d+ \(busy\)\n( +in .*\n)*? +in spin \(panic\.c:\d+\)
// report: CPU 3 is idle\n +in
/* A panic stops every CPU, whatever it is doing, and shows where each one was. */
#include "debug/panic.h"
#include "support/test.h"
#include "sync/interrupts.h"

static int spinning;

static __attribute__((noinline)) void spin(void)
{
    atomic_fetch_and_add(&spinning, 1);
    SPIN_UNTIL(atomic_load(&spinning) == 0);
}

static void spin_deaf(void)
{
    interrupts_disable();
    spin();
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    start_on(ONLY_CPU(1), "deaf", spin_deaf, 0);
    start_on(ONLY_CPU(2), "busy", spin, 0);
    SPIN_UNTIL(atomic_load(&spinning) == 2 && atomic_load(&cpus[3].thread)->id == 0);
    panic("on purpose");
}

// status: 125
// cpus: 4
// report: Kernel panic: on purpose\nCPU 0 runs thread \d+ \(test_main\)\n +in test_main \(panic\.c:49\)
// report: CPU 1 runs thread \d+ \(deaf\)\n( .*\n)+? +in spin_deaf \(panic\.c:24\)
// report: CPU 2 runs thread \d+ \(busy\)\n( .*\n)+? +in spin_hearing \(panic\.c:29\)
// report: CPU 3 is idle\n( .*\n)*? +in
/* A panic stops every CPU, whatever it is doing, and shows where each one was. */
#include "base/panic.h"
#include "sched/thread_table.h"
#include "spin/interrupts.h"
#include "support/test.h"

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

static void spin_hearing(void)
{
    spin(); /* the panic may find it in there, or in a timer's handler on top */
}

/* The kernel's own threads can wake at any time, as when input comes, and take any CPU. */
static void gather_on_cpu_0(void)
{
    for (int id = 1; id <= thread_current()->id; id++) {
        struct thread *thread = thread_find(id);
        thread_set_affinity(thread, ONLY_CPU(0));
        SPIN_UNTIL(atomic_load(&thread->state) == THREAD_BLOCKED || thread_cpu(thread) == 0);
        thread_release(thread);
    }
}

void test_main(void)
{
    gather_on_cpu_0();
    start_on(ONLY_CPU(1), "deaf", spin_deaf, 0);
    start_on(ONLY_CPU(2), "busy", spin_hearing, 0);
    SPIN_UNTIL(atomic_load(&spinning) == 2 && atomic_load(&cpus[3].thread)->id == 0);
    panic("on purpose");
}

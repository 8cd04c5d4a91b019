/* A kernel test in which two threads add to a counter with no lock. */
#include "debug/panic.h"
#include "sched/thread.h"

static int counter;

static void add(void *unused)
{
    (void)unused;
    counter++;
}

void test_main(void)
{
    struct thread *adder = thread_spawn("adder", add, NULL);
    counter++;
    thread_join(adder);
    ASSERT(counter == 2);
}

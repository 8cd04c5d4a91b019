// status: 125
// report: sleeping with preemption disabled: .* by thread "test_main" at test_main \(sleep_without_preemption\.c:10\)
/* A thread sleeps with preemption disabled. */
#include "sched/preemption.h"
#include "support/test.h"

void test_main(void)
{
    preemption_disable();
    thread_sleep(FROM_NOW(MILLISECOND));
}

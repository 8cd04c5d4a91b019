// status: 125
// report: kernel stack overflow: thread "test_main" needs more than its 16 KiB
// report: in descend \(stack_overflow\.c:12\), again and again
/* A kernel thread recurses without end. */
#include "support/test.h"

static volatile int bottom = -1;

static __attribute__((noinline)) void descend(int depth)
{
    if (depth != bottom)
        descend(depth + 1);
    bottom = depth;
}

void test_main(void)
{
    descend(0);
}

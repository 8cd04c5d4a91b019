// status: 125
// report: interrupts_restore is called by thread "test_main" at test_main \(unpaired_restore\.c:11\), with no interrupts_disable to undo
/* Interrupts are restored once too often. */
#include "spin/interrupts.h"
#include "support/test.h"

void test_main(void)
{
    interrupts_disable();
    interrupts_restore();
    interrupts_restore();
}

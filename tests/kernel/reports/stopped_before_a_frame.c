// status: 125
// report: in begin \(.*\n +in call_begin \(stopped_before_a_frame\.c:15\)\n +in test_main
/* A backtrace shows the caller of a function that has yet to make its frame. */
#include "support/test.h"

/* The trap leaves the CPU at the next instruction. */
static __attribute__((naked, noinline)) void begin(void)
{
    __asm__("int3; push %rbp; ud2");
}

static __attribute__((noinline)) void call_begin(void)
{
    void (*volatile function)(void) = begin; /* so that the call does not name its target */
    function();
}

void test_main(void)
{
    call_begin();
}

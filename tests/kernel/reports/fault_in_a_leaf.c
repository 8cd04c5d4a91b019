// status: 125
// report: in poke \(.*\n +in call_poke \(fault_in_a_leaf\.c:13\)\n +in test_main
/* A backtrace shows the caller of a function that makes no frame. */
#include "support/test.h"

static __attribute__((naked, noinline)) void poke(void)
{
    __asm__("nop; movb $0, 0; ret");
}

static __attribute__((noinline)) void call_poke(void)
{
    poke();
}

void test_main(void)
{
    call_poke();
}

// status: 125
// cpus: 1
// report: in interrupted \(.*\n +in call_interrupted \(handler_on_a_leaf\.c:29\)\n +in test_main
/* A backtrace that passes an interrupt shows the caller of a function that made no frame. */
#include "arch/trap.h"
#include "base/panic.h"
#include "sched/timer.h"
#include "spin/interrupts.h"
#include "support/test.h"

static void fire(struct timer *timer)
{
    panic("in the handler of timer %p", (void *)timer);
}

_Static_assert(VECTOR_TIMER == 48, "the vector below");

/* It raises the interrupt itself. If it waited for one, another thread might get it. */
static __attribute__((naked, noinline)) void interrupted(void)
{
    __asm__("int $48; ud2");
}

static __attribute__((noinline)) void call_interrupted(struct timer *timer)
{
    timer_init(timer, fire);
    interrupts_disable();
    timer_start(timer, 1);
    interrupted();
}

void test_main(void)
{
    static struct timer timer;
    call_interrupted(&timer);
}

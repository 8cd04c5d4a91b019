// status: 125
// cpus: 1
// report: in idle_here \(.*\n +in start_and_idle \(handler_on_a_leaf\.c:24\)\n +in test_main
/* A backtrace that passes an interrupt shows the caller of a function that made no frame. */
#include "debug/panic.h"
#include "sched/timer.h"
#include "support/test.h"

static void fire(struct timer *timer)
{
    panic("in the handler of timer %p", (void *)timer);
}

static __attribute__((naked, noinline)) void idle_here(void)
{
    __asm__("sti; 1: jmp 1b");
}

static __attribute__((noinline)) void start_and_idle(struct timer *timer)
{
    timer_init(timer, fire);
    __asm__ volatile("cli"); /* so that the timer cannot fire any sooner */
    timer_start(timer, 1);
    idle_here();
}

void test_main(void)
{
    static struct timer timer;
    start_and_idle(&timer);
}

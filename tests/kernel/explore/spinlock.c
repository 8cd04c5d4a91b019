/* A spinlock keeps out other CPUs and this CPU's handlers, whether it is waited for or tried. */
// cpus: 2 3
#include "spin/spinlock.h"
#include "section.h"

static struct spinlock lock;
static int tries_won;

static void visit(void)
{
    spinlock_acquire(&lock);
    critical_section();
    spinlock_release(&lock);
}

static void worker(void)
{
    visit();
    if (spinlock_try_acquire(&lock)) {
        critical_section();
        tries_won++;
        spinlock_release(&lock);
    }
    visit();
}

static void handler(struct timer *timer)
{
    (void)timer;
    worker();
}

void test_main(void)
{
    struct timer timer;
    spinlock_init(&lock, "lock");
    timer_init(&timer, handler);
    timer_start(&timer, clock_now() + MILLISECOND);
    run_together(cpu_count, worker);
    thread_sleep(FROM_NOW(2 * MILLISECOND)); /* timers fire in order */
    timer_cancel(&timer);
    EXPECT_EQUAL(visits, 2 * (cpu_count + 1) + tries_won);
}

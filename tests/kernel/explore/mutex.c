/* Mutexes exclude, and each loan of priority along a chain is made and is taken back, also when a
 * waiter gives up. */
// cpus: 2 3
#include "sync/mutex.h"
#include "section.h"

enum { LOW = 1, MIDDLE, HIGH, HIGHEST };

static struct mutex outer, inner;

static void use_inner(void)
{
    EXPECT_OK(mutex_acquire(&inner, WAIT_FOREVER));
    critical_section();
    mutex_release(&inner);
}

static void middle(void)
{
    EXPECT_OK(mutex_acquire(&outer, WAIT_FOREVER));
    use_inner();
    mutex_release(&outer);
    EXPECT_EQUAL(thread_current()->priority, MIDDLE);
}

static void high(void)
{
    EXPECT_OK(mutex_acquire(&outer, WAIT_FOREVER));
    mutex_release(&outer);
    use_inner();
}

static void impatient(void)
{
    if (mutex_acquire(&outer, FROM_NOW(MILLISECOND)) == WAIT_OK)
        mutex_release(&outer);
}

void test_main(void)
{
    mutex_init(&outer, "outer");
    mutex_init(&inner, "inner");
    thread_set_priority(thread_current(), LOW);
    EXPECT_OK(mutex_acquire(&inner, WAIT_FOREVER));
    struct thread *first = start_blocked("middle", middle, MIDDLE);
    struct thread *second = start_blocked("high", high, HIGH);
    EXPECT_EQUAL(thread_current()->priority, HIGH);

    struct thread *third = start("impatient", impatient, HIGHEST);
    mutex_release(&inner);
    EXPECT_EQUAL(thread_current()->priority, LOW);
    use_inner();
    JOIN(first, second, third);
    EXPECT_EQUAL(visits, 3);
    EXPECT_EQUAL(thread_current()->priority, LOW);
}

/* A ticket lock lets one CPU in for each ticket, whether it is waited for or tried. */
// cpus: 2 3
#include "spin/ticket_lock.h"
#include "section.h"

static struct ticket_lock lock;

static void be_served(void)
{
    EXPECT_EQUAL(lock.now_serving, visits);
    critical_section();
    ticket_lock_release(&lock);
}

static void customer(void)
{
    for (int round = 0; round < 2; round++) {
        ticket_lock_acquire(&lock);
        be_served();
        if (ticket_lock_try_acquire(&lock))
            be_served();
    }
}

void test_main(void)
{
    ticket_lock_init(&lock, "lock");
    run_together(cpu_count, customer);
    EXPECT(visits >= 2 * cpu_count);
    EXPECT_EQUAL(lock.next_ticket, visits); /* a failed try takes no ticket */
}

/* No signal is lost between a program's fast paths and the kernel's queues. */
#include "support/as_program.h"

enum { ITEMS = 3 };

#define ITEM_COUNT (&objects[0])
#define LOCK (&objects[1])
#define CHANGED (&objects[2])

static int turn;

static void produce(void)
{
    join_program();
    for (int i = 0; i < 2 * ITEMS; i++)
        give(ITEM_COUNT, SEMAPHORE);
}

/* A try that fails, or a wait that times out, must leave the count as it was. */
static void consume(void)
{
    join_program();
    for (int i = 0; i < ITEMS; i++) {
        if (take_in_kernel(ITEM_COUNT, SEMAPHORE,
                           i == 0 ? DEADLINE_NOW : clock_now() + MICROSECOND) != 0)
            take(ITEM_COUNT, SEMAPHORE);
    }
}

static void take_turns(int mine)
{
    join_program();
    for (int i = 0; i < ITEMS; i++) {
        take(LOCK, MUTEX);
        while (turn % 2 != mine)
            EXPECT_EQUAL(
                returning(sys_condvar_wait(ADDRESS(CHANGED), ADDRESS(LOCK), DEADLINE_NEVER)), 0);
        turn++;
        if (!fast_condvar_signal(CHANGED))
            EXPECT_EQUAL(returning(sys_condvar_signal(ADDRESS(CHANGED), false)), 0);
        give(LOCK, MUTEX);
    }
}

static void even(void)
{
    take_turns(0);
}

static void odd(void)
{
    take_turns(1);
}

void test_main(void)
{
    make_program();
    JOIN(start("consumer", consume, 0), start("consumer", consume, 0),
         start("producer", produce, 0));
    JOIN(start("odd", odd, 0), start("even", even, 0));
    EXPECT_EQUAL(turn, 2 * ITEMS);
    EXPECT_EQUAL(ITEM_COUNT->state | LOCK->state | CHANGED->state, 0);
}

/* When a waker, a deadline and a kill race to end one wait, exactly one wins. */
// cpus: 2 3
#include "sched/wait_queue.h"
#include "support/test.h"

static struct spinlock guard = SPINLOCK_INIT("guard");
static struct wait_queue queue;
static struct wait_limit limit;
static struct thread *sleeper;
static int woken, chosen, given_up;

static void count_leaver(struct wait_queue *left, struct thread *waiter)
{
    EXPECT(left == &queue && waiter->wait.queue == NULL);
    given_up++;
}

static const struct wait_kind kind = {.name = "test queue", .waiter_left = count_leaver};

static void sleep_once(void)
{
    spinlock_acquire(&guard);
    woken += wait_queue_sleep(&queue, &guard, limit) == WAIT_OK;
    spinlock_release(&guard);
}

static void kill_sleeper(void)
{
    thread_stop(sleeper, WAIT_KILLABLE);
}

static void one_of_three_wins(void)
{
    woken = chosen = given_up = 0;
    limit = (struct wait_limit){clock_now() + MILLISECOND, WAIT_KILLABLE};
    sleeper = start("sleeper", sleep_once, 0);
    struct thread *killer = start("killer", kill_sleeper, 0);
    spinlock_acquire(&guard);
    chosen += wait_queue_wake_one(&queue);
    spinlock_release(&guard);

    JOIN(killer, sleeper);
    EXPECT_EQUAL(woken, chosen);
    EXPECT_EQUAL(woken + given_up, 1);
    EXPECT(wait_queue_is_empty(&queue));
}

static void kill_is_not_missed(void)
{
    given_up = 0;
    limit = WAIT_UNLESS_KILLED;
    sleeper = start("sleeper", sleep_once, 0);
    kill_and_join(sleeper);
    EXPECT_EQUAL(given_up, 1);
}

void test_main(void)
{
    wait_queue_init(&queue, &kind, "queue", NULL);
    RUN(kill_is_not_missed());
    RUN(one_of_three_wins());
}

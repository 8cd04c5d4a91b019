// cpus: 1 2 4
/* The wait queue, and sleep and wake-up on any address. */
#include "support/mechanism.h"
#include "sync/address_wait.h"

static const struct wait_kind kind = {.name = "turnstile"};
static struct spinlock guard = SPINLOCK_INIT("turnstile");
static struct wait_queue queue;
static bool taken;

static enum wait_result take(struct wait_limit limit)
{
    spinlock_acquire(&guard);
    enum wait_result result = taken ? wait_queue_sleep(&queue, &guard, limit) : WAIT_OK;
    EXPECT(spinlock_held_by_me(&guard));
    taken |= result == WAIT_OK;
    spinlock_release(&guard);
    return result;
}

static void give(void)
{
    spinlock_acquire(&guard);
    taken = wait_queue_wake_one(&queue);
    spinlock_release(&guard);
}

/* More words than there are queues, so some share one. */
static uint32_t words[256];

static enum wait_result wait_on_word(struct wait_limit limit)
{
    return address_wait(words, 0, limit);
}

static void wake_word(void)
{
    address_wake(words, 1);
}

static void sleep_on_word(void)
{
    EXPECT_OK(wait_on_word(WAIT_FOREVER));
}

static void an_address_wakes_only_its_own(void)
{
    EXPECT_EQUAL(address_wait(words, 1, WAIT_FOREVER), WAIT_CLOSED);
    struct thread *a = start_blocked("a", sleep_on_word, 0);
    struct thread *b = start_blocked("b", sleep_on_word, 0);
    struct thread *c = start_blocked("c", sleep_on_word, 0);
    for (size_t i = 1; i < sizeof words / sizeof *words; i++)
        EXPECT_EQUAL(address_wake(&words[i], 3), 0);
    EXPECT_EQUAL(address_wake(words, 2), 2);
    EXPECT(is_blocked(c));
    EXPECT_EQUAL(address_wake(words, 2), 1);
    JOIN(a, b, c);
}

static void lock_word(void)
{
    while (atomic_exchange(words, 1) == 1)
        address_wait(words, 1, WAIT_FOREVER);
}

static void unlock_word(void)
{
    atomic_store(words, 0);
    wake_word();
}

void test_main(void)
{
    wait_queue_init(&queue, &kind, "tested", NULL);
    test_as_lock((struct mechanism){take, give});
    test_as_signal((struct mechanism){wait_on_word, wake_word});
    RUN(an_address_wakes_only_its_own());
    RUN(test_exclusion(lock_word, unlock_word, 20));
}

/* One thread takes and releases locks, on a machine whose other CPU is idle. */
#include "locks.h"

static void expect_held(bool held)
{
    RULE(spinlock_held_by_me(&lock) == held, "spinlock_held_by_me is %s while the lock is %s",
         held ? "false" : "true", held ? "held" : "free");
}

static void use_and_release(void)
{
    expect_held(true);
    RULE(!spinlock_try_acquire(&lock), "a try succeeded on a lock that is held");
    expect_held(true);
    RULE(!spinlock_held_by_me(&other), "holding one lock counts as holding another");
    try_free_lock(&other);
    spinlock_release(&other);
    spinlock_release(&lock);
    expect_held(false);
}

void test_main(void)
{
    make_locks();
    expect_held(false);
    for (int round = 0; round < 3; round++) {
        spinlock_acquire(&lock);
        use_and_release();
        try_free_lock(&lock);
        use_and_release();
    }
}

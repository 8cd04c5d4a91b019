// cpus: 1 2 4
/* The spinlock, and the atomic operations that it is built on. */
#include "support/mechanism.h"

enum { ADDITIONS = 20000, MEETINGS = 10000 };

static struct spinlock lock = SPINLOCK_INIT("tested");
static int added, swapped;
static bool has_looked, handler_ran;

static void operations_return_the_old_value(void)
{
    int word = 5;
    bool flag = false;
    EXPECT_EQUAL(atomic_exchange(&word, 6), 5);
    EXPECT_EQUAL(atomic_fetch_and_add(&word, -2), 6);
    EXPECT(!atomic_compare_and_swap(&word, 5, 9) && word == 4);
    EXPECT(atomic_compare_and_swap(&word, 4, 9) && word == 9);
    EXPECT(!atomic_test_and_set(&flag));
    EXPECT(atomic_test_and_set(&flag));
}

static void add(void)
{
    for (int i = 0; i < ADDITIONS; i++) {
        atomic_fetch_and_add(&added, 1);
        int seen;
        do
            seen = atomic_load(&swapped);
        while (!atomic_compare_and_swap(&swapped, seen, seen + 1));
    }
}

static void operations_lose_no_update(void)
{
    run_together(4, add);
    EXPECT_EQUAL(added, 4 * ADDITIONS);
    EXPECT_EQUAL(swapped, 4 * ADDITIONS);
}

/* Store buffering: of two that raise a flag and look at the other's, one must see it. */
static struct {
    _Alignas(64) int raised[MEETINGS];
    int saw[MEETINGS];
} sides[2];

static void raise_and_look(void)
{
    int me = this_cpu()->number;
    for (int i = 0; i < MEETINGS; i++) {
        /* Keep in step while both run, but do not wait for a CPU that the host has set aside. */
        for (int turn = 0; i > 0 && turn < 200 && !atomic_load(&sides[!me].raised[i - 1]); turn++)
            ;
        atomic_store(&sides[me].raised[i], 1);
        memory_fence();
        sides[me].saw[i] = atomic_load(&sides[!me].raised[i]);
    }
}

static void a_fence_keeps_a_load_after_a_store(void)
{
    run_together(2, raise_and_look);
    for (int i = 0; i < MEETINGS; i++)
        EXPECT(sides[0].saw[i] || sides[1].saw[i]);
}

static void acquire(void)
{
    spinlock_acquire(&lock);
}

static void acquire_by_trying(void)
{
    SPIN_UNTIL(spinlock_try_acquire(&lock));
}

static void release(void)
{
    spinlock_release(&lock);
}

static void look_from_another_cpu(void)
{
    SPIN_UNTIL(atomic_load(&lock.locked));
    EXPECT(!spinlock_held_by_me(&lock) && !spinlock_try_acquire(&lock) && interrupt_flag());
    atomic_store(&has_looked, true);
    acquire();
    note_letter('b');
    release();
}

static void keeps_out_another_cpu(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    uint64_t *contentions = &lock_class_of(&lock.label)->contentions, before = *contentions;
    struct thread *other = start_on(ONLY_CPU(1), "other", look_from_another_cpu, 0);
    acquire();
    EXPECT(spinlock_held_by_me(&lock) && lock.owner == &cpus[0]);
    SPIN_UNTIL(atomic_load(&has_looked) && atomic_load(contentions) > before);
    note_letter('a');
    release();
    thread_join(other);
    EXPECT_EVENTS("ab");
}

static void take_in_handler(struct timer *timer)
{
    (void)timer;
    acquire();
    atomic_store(&handler_ran, true);
    release();
}

static void keeps_out_a_handler(void)
{
    static struct timer timer;
    timer_init(&timer, take_in_handler);
    acquire();
    uint64_t due = clock_now();
    timer_start(&timer, due);
    SPIN_UNTIL(clock_now() > due + 2 * MILLISECOND);
    EXPECT(!atomic_load(&handler_ran) && !interrupt_flag());
    release();
    AWAIT(atomic_load(&handler_ran));
}

void test_main(void)
{
    RUN(operations_return_the_old_value());
    RUN(operations_lose_no_update());
    RUN(test_exclusion(acquire, release, 200));
    RUN(test_exclusion(acquire_by_trying, release, 200));
    RUN(keeps_out_a_handler());
    if (cpu_count > 1) {
        RUN(a_fence_keeps_a_load_after_a_store());
        RUN(keeps_out_another_cpu());
    }
}

// cpus: 1 2 4
/* A thread's life, its sleeps and its use of the CPU. */
#include "mem/heap.h"
#include "sched/thread_table.h"
#include "support/test.h"

static uint64_t first_deadline;

static void exit_early(void)
{
    note();
    thread_exit();
}

static void sleep_until_stopped(void)
{
    EXPECT_EQUAL(thread_sleep((struct wait_limit){DEADLINE_NEVER, WAIT_CANCELLABLE}),
                 WAIT_CANCELLED);
    EXPECT_EQUAL(thread_sleep(WAIT_UNLESS_KILLED), WAIT_KILLED);
}

static void ends_and_leaves_nothing_behind(void)
{
    size_t blocks = heap_blocks_in_use();
    struct thread *thread = start("e", exit_early, 0);
    int id = thread->id;
    thread_join(thread);
    EXPECT_EVENTS("e");
    EXPECT(thread_find(id) == NULL);
    AWAIT(heap_blocks_in_use() == blocks);
}

static void a_blocked_thread_uses_no_cpu_time(void)
{
    struct thread *sleeper = start_blocked("sleeper", sleep_until_stopped, 1);
    uint64_t used = thread_cpu_time(sleeper), switches = sleeper->switches;
    EXPECT(used > 0);
    EXPECT_EQUAL(thread_await(sleeper, FROM_NOW(25 * MILLISECOND)), WAIT_TIMED_OUT);
    EXPECT_EQUAL(thread_cpu_time(sleeper), used);
    EXPECT_EQUAL(sleeper->switches, switches);
    thread_stop(sleeper, WAIT_CANCELLABLE);
    kill_and_join(sleeper);
}

/* "a" is due first, and the others a microsecond apart. */
static void sleep_by_name(void)
{
    uint64_t deadline = first_deadline + (thread_current()->name[0] - 'a') * MICROSECOND;
    EXPECT_EQUAL(thread_sleep(WAIT_UNTIL(deadline)), WAIT_TIMED_OUT);
    EXPECT(clock_now() >= deadline);
    note();
}

/* A sleeper that starts after its deadline has no order to keep. So the deadline is put further
 * off until all are asleep before it. */
static void sleepers_wake_in_deadline_order(void)
{
    static const char *const names[] = {"d", "a", "f", "c", "e", "b"};
    thread_set_affinity(thread_current(), ONLY_CPU(cpu_count - 1));
    thread_current()->policy = SCHED_FIFO; /* they inherit it, so each notes in its turn */
    bool all_slept = false;
    for (uint64_t lead = 10 * MILLISECOND; !all_slept; lead *= 2) {
        struct thread *sleepers[7] = {0};
        forget_events();
        first_deadline = clock_now() + lead;
        for (int i = 0; i < 6; i++)
            sleepers[i] = start(names[i], sleep_by_name, 1);
        AWAIT(is_blocked(sleepers[5]) || has_ended(sleepers[5]));
        all_slept = clock_now() < first_deadline;
        join_all(sleepers);
    }
    EXPECT_EVENTS("abcdef");
}

void test_main(void)
{
    RUN(ends_and_leaves_nothing_behind());
    RUN(a_blocked_thread_uses_no_cpu_time());
    RUN(sleepers_wake_in_deadline_order());
}

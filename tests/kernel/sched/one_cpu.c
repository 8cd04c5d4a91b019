// cpus: 1 2 4
/* Who runs next on one CPU: priorities, round robin, first in first out, and yielding. */
#include "sched/run_queue.h"
#include "support/test.h"
#include "sync/preemption.h"

enum { MAIN_PRIORITY = 50 };

static int turns;
static struct thread *last_runner;

static void a_higher_thread_runs_at_once(void)
{
    struct thread *d = start("d", note, 1), *c = start("c", note, 2), *b = start("b", note, 1);
    thread_join(start("a", note, MAIN_PRIORITY + 1));
    thread_set_priority(b, MAIN_PRIORITY + 1);
    SPIN_UNTIL(has_ended(b));
    EXPECT_EVENTS("ab");
    thread_set_priority(thread_current(), 0);
    SPIN_UNTIL(has_ended(d));
    EXPECT_EVENTS("cd");
    thread_set_priority(thread_current(), MAIN_PRIORITY);
    JOIN(b, c, d);
}

static void a_lower_thread_never_runs(void)
{
    struct thread *lower = start("lower", note, MAIN_PRIORITY - 1);
    uint64_t end = clock_now() + 25 * MILLISECOND;
    while (clock_now() < end)
        thread_yield();
    EXPECT_EVENTS("");
    thread_join(lower);
    EXPECT_EVENTS("l");
}

/* Never gives way by itself. It looks at least once in each turn, as a preemption is taken only at
 * the end of the loop. */
static void loop_through_turns(void)
{
    preemption_disable();
    while (turns < 9) {
        if (last_runner != thread_current()) {
            last_runner = thread_current();
            turns++;
            note();
        }
        SPIN_UNTIL(atomic_load(&this_run_queue()->must_reschedule));
        preemption_enable();
        preemption_disable();
    }
    preemption_enable();
}

static void equals_take_turns(void)
{
    struct thread *a = start("a", loop_through_turns, 1), *b = start("b", loop_through_turns, 1);
    struct thread *c = start("c", loop_through_turns, 1);
    JOIN(a, b, c);
    EXPECT_EVENTS("abcabcabc");
}

static void loop_until_other_has_run(void)
{
    atomic_fetch_and_add(&turns, 1);
    while (atomic_load(&turns) < 2)
        ;
}

static void a_kernel_loop_is_preempted(void)
{
    turns = 0;
    JOIN(start("a", loop_until_other_has_run, 1), start("b", loop_until_other_has_run, 1));
}

static void outlast_slices_and_then_yield(void)
{
    note();
    thread_release(start("x", note, 2)); /* a preempted thread keeps its place */
    uint64_t end = clock_now() + 25 * MILLISECOND;
    SPIN_UNTIL(clock_now() >= end);
    note();
    thread_yield();
    note();
}

static void first_in_first_out_keeps_the_cpu(void)
{
    thread_current()->policy = SCHED_FIFO;
    struct thread *a = start("a", outlast_slices_and_then_yield, 1);
    struct thread *b = start("b", outlast_slices_and_then_yield, 1);
    JOIN(a, b);
    EXPECT_EVENTS("axabxbab");
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(cpu_count - 1));
    thread_set_priority(thread_current(), MAIN_PRIORITY);
    RUN(a_higher_thread_runs_at_once());
    RUN(a_lower_thread_never_runs());
    RUN(a_kernel_loop_is_preempted());
    turns = 0;
    RUN(equals_take_turns());
    RUN(first_in_first_out_keeps_the_cpu());
}

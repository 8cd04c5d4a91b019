// cpus: 1 2 4
/* Who runs next on one CPU: priorities, round robin, first in first out, and yielding. */
#include "base/event.h"
#include "support/test.h"

enum { MAIN_PRIORITY = 50, TAKER_PRIORITY = 1, TURNS = 9 };

static int turns, started;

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

/* The switch counts the turns, and not the threads: a turn can be over before its thread has
 * taken a step, if the host stops the CPU just then. */
static void note_turn(enum event event, void *subject)
{
    static const struct thread *last;
    const struct thread *next = subject;
    if (event != EVENT_SWITCH || next->priority != TAKER_PRIORITY || next == last || turns == TURNS)
        return;
    last = next;
    note_letter(next->name[0]);
    atomic_fetch_and_add(&turns, 1);
}

static void loop_through_turns(void)
{
    SPIN_UNTIL(atomic_load(&turns) == TURNS);
}

static void equals_take_turns(void)
{
    event_listen(note_turn);
    struct thread *a = start("a", loop_through_turns, TAKER_PRIORITY);
    struct thread *b = start("b", loop_through_turns, TAKER_PRIORITY);
    struct thread *c = start("c", loop_through_turns, TAKER_PRIORITY);
    JOIN(a, b, c);
    EXPECT_EVENTS("abcabcabc");
}

static void loop_until_other_has_run(void)
{
    atomic_fetch_and_add(&started, 1);
    while (atomic_load(&started) < 2)
        ;
}

static void a_kernel_loop_is_preempted(void)
{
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
    RUN(equals_take_turns());
    RUN(first_in_first_out_keeps_the_cpu());
}

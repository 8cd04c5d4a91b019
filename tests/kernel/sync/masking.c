// cpus: 1 2 4
/* Interrupt masking and preemption control: what each keeps out, and what neither does. */
#include "sched/preemption.h"
#include "spin/interrupts.h"
#include "support/test.h"

enum { ROUNDS = 3 };

static struct timer timer;
static bool handler_ran;
static int counter, loads;

static void note_handler(struct timer *fired)
{
    (void)fired;
    atomic_store(&handler_ran, true);
}

static void spin_for(uint64_t time)
{
    uint64_t end = clock_now() + time;
    SPIN_UNTIL(clock_now() >= end);
}

static void mask_in_handler(void)
{
    interrupts_disable();
    interrupts_restore();
    EXPECT(!interrupt_flag());
}

static void masking_nests_and_restores(void)
{
    interrupts_disable();
    interrupts_disable();
    timer_start(&timer, clock_now());
    interrupts_restore();
    spin_for(2 * MILLISECOND);
    EXPECT(!interrupt_flag() && !atomic_load(&handler_ran));
    interrupts_restore();
    EXPECT(interrupt_flag());
    SPIN_UNTIL(atomic_exchange(&handler_ran, false));
    run_in_handler(mask_in_handler);
}

static void the_outermost_enable_takes_a_due_preemption(void)
{
    preemption_disable();
    preemption_disable();
    struct thread *urgent = start("urgent", note, 1);
    timer_start(&timer, clock_now());
    SPIN_UNTIL(atomic_load(&handler_ran)); /* handlers still run */
    preemption_enable();
    note_letter('m');
    preemption_enable();
    EXPECT_EVENTS("mu");
    thread_join(urgent);
}

static void a_preemption_waits_for_interrupts_too(void)
{
    preemption_disable();
    struct thread *urgent = start("urgent", note, 1);
    interrupts_disable();
    preemption_enable();
    note_letter('m');
    interrupts_restore();
    SPIN_UNTIL(has_ended(urgent));
    EXPECT_EVENTS("mu");
    thread_join(urgent);
}

/* The gap between the load and the store is longer than a time slice. */
static void count_slowly(void)
{
    for (int round = 0; round < ROUNDS; round++) {
        interrupts_disable();
        int seen = atomic_load(&counter);
        spin_for(12 * MILLISECOND);
        atomic_store(&counter, seen + 1);
        interrupts_restore();
    }
}

static void masking_guards_a_counter_on_one_cpu(void)
{
    counter = 0;
    JOIN(start("one", count_slowly, 0), start("other", count_slowly, 0));
    EXPECT_EQUAL(counter, 2 * ROUNDS);
}

/* Neither stores until both have loaded, so the loss is certain. Neither can be switched out, so
 * this also shows that two CPUs run at once. */
static void count_in_step(void)
{
    interrupts_disable();
    int seen = atomic_load(&counter);
    atomic_fetch_and_add(&loads, 1);
    SPIN_UNTIL(atomic_load(&loads) == cpu_count);
    atomic_store(&counter, seen + 1);
    interrupts_restore();
}

static void masking_loses_updates_on_several_cpus(void)
{
    counter = 0;
    run_together(cpu_count, count_in_step);
    EXPECT_EQUAL(loads, cpu_count);
    EXPECT_EQUAL(counter, 1);
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    timer_init(&timer, note_handler);
    RUN(masking_nests_and_restores());
    RUN(the_outermost_enable_takes_a_due_preemption());
    RUN(a_preemption_waits_for_interrupts_too());
    RUN(masking_guards_a_counter_on_one_cpu());
    if (cpu_count > 1)
        RUN(masking_loses_updates_on_several_cpus());
}

/* The spin phase spins for a holder that runs, yields to one that is ready, and always ends. */
#include "sync/spin_phase.h"
#include "support/test.h"

static bool is_over;

static void keep_yielding(void)
{
    for (note(); !atomic_load(&is_over);)
        thread_yield();
}

static void keep_running(void)
{
    SPIN_UNTIL(atomic_load(&is_over));
}

static void sleep_for_ever(void)
{
    thread_sleep(WAIT_UNLESS_KILLED);
}

static struct spin_phase whole_phase(bool may_yield, int holder)
{
    struct spin_phase phase = {.may_yield = may_yield};
    while (spin_phase_goes_on(&phase, holder))
        continue;
    return phase;
}

static void queues_at_once_behind_a_sleeper_or_the_dead(void)
{
    struct spin_phase phase = {.may_yield = true};
    struct thread *holder = start_blocked("holder", sleep_for_ever, 0);
    int id = holder->id;
    EXPECT(!spin_phase_goes_on(&phase, id));
    kill_and_join(holder);
    EXPECT(!spin_phase_goes_on(&phase, id));
}

/* The threads inherit SCHED_FIFO, so only a yield lets another run. */
static void yields_to_the_holder_before_others(void)
{
    atomic_store(&is_over, false);
    struct thread *other = start("other", keep_yielding, 0);
    struct thread *holder = start("holder", keep_yielding, 0);
    whole_phase(false, holder->id);
    EXPECT_EVENTS("");
    EXPECT_EQUAL(whole_phase(true, holder->id).spins, 0);
    EXPECT_EVENTS("ho");
    atomic_store(&is_over, true);
    JOIN(other, holder);
}

static void never_yields_to_a_lower_priority(void)
{
    thread_set_priority(thread_current(), 1);
    struct thread *holder = start("holder", note, 0);
    EXPECT(!spin_phase_goes_on(&(struct spin_phase){.may_yield = true}, holder->id));
    EXPECT_EVENTS("");
    JOIN(holder);
    forget_events();
    thread_set_priority(thread_current(), 0);
}

static void spins_for_a_while_if_the_holder_runs(void)
{
    atomic_store(&is_over, false);
    struct thread *holder = start_on(ONLY_CPU(1), "holder", keep_running, 0);
    AWAIT(scheduler_runs_elsewhere(holder));
    struct spin_phase phase = whole_phase(true, holder->id);
    EXPECT(phase.spins > 0 && phase.yields == 0);
    atomic_store(&is_over, true);
    JOIN(holder);
}

void test_main(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    thread_current()->policy = SCHED_FIFO;
    RUN(queues_at_once_behind_a_sleeper_or_the_dead());
    RUN(yields_to_the_holder_before_others());
    RUN(never_yields_to_a_lower_priority());
    if (cpu_count > 1)
        RUN(spins_for_a_while_if_the_holder_runs());
}

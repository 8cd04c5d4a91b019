// cpus: 1 2 4
/* The mutex. Donation is in sched/donation.c, and misuse in reports/. */
#include "sync/mutex.h"
#include "sched/preemption.h"
#include "support/mechanism.h"

static struct mutex mutex;
static bool may_let_go;

static enum wait_result take(struct wait_limit limit)
{
    return mutex_acquire(&mutex, limit);
}

static void give(void)
{
    mutex_release(&mutex);
}

static void expect_not_mine(void)
{
    EXPECT(!mutex_held_by_me(&mutex));
}

static void knows_its_owner(void)
{
    expect_not_mine();
    EXPECT_OK(take(NO_WAIT));
    EXPECT(mutex_held_by_me(&mutex));
    EXPECT_EQUAL(take(NO_WAIT), WAIT_TIMED_OUT);
    thread_join(start("other", expect_not_mine, 0));
    give();
    expect_not_mine();
}

static void hold_running_and_then_asleep(void)
{
    preemption_disable();
    EXPECT_OK(take(NO_WAIT));
    SPIN_UNTIL(atomic_load(&may_let_go));
    preemption_enable();
    thread_sleep(WAIT_UNLESS_KILLED);
    give();
}

/* The deadline has passed, so this is the spin and little else. Load can only lengthen a try, so
 * the shortest is the true one. */
static uint64_t time_to_give_up(void)
{
    uint64_t shortest = UINT64_MAX;
    for (int i = 0; i < 300; i++) {
        uint64_t began = clock_now();
        EXPECT_EQUAL(take(WAIT_UNTIL(began)), WAIT_TIMED_OUT);
        uint64_t took = clock_now() - began;
        shortest = took < shortest ? took : shortest;
    }
    return shortest;
}

static void spins_only_while_the_owner_runs(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    struct thread *owner = start_on(ONLY_CPU(1), "owner", hold_running_and_then_asleep, 0);
    AWAIT(atomic_load(&mutex.owner) == owner);
    uint64_t with_spin = time_to_give_up();
    atomic_store(&may_let_go, true);
    AWAIT(!scheduler_runs_elsewhere(owner));
    EXPECT(with_spin > 2 * time_to_give_up());
    kill_and_join(owner);
}

void test_main(void)
{
    mutex_init(&mutex, "tested");
    test_as_lock((struct mechanism){take, give});
    RUN(knows_its_owner());
    if (cpu_count > 1)
        RUN(spins_only_while_the_owner_runs());
}

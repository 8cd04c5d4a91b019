// cpus: 1 2 4
/* Priority donation. */
#include "support/test.h"
#include "sync/condvar.h"
#include "sync/semaphore.h"

enum { CHAIN = 10 };

static struct mutex locks[CHAIN], guard;
static struct semaphore permit;
static struct condvar condition;
static struct thread *self;
static int wanted; /* the lock that the next thread to start goes for */
static bool inversion_over;

static void acquire(int lock)
{
    EXPECT_OK(mutex_acquire(&locks[lock], WAIT_FOREVER));
}

static void visit(void)
{
    struct mutex *mutex = &locks[wanted];
    if (mutex_acquire(mutex, WAIT_UNLESS_KILLED) == WAIT_OK) {
        note();
        mutex_release(mutex);
    }
}

static struct thread *start_donor(const char *name, action *function, int lock, int priority)
{
    wanted = lock;
    return start_blocked(name, function, priority);
}

static void hold_next_and_visit(void)
{
    struct mutex *next = &locks[wanted + 1];
    mutex_acquire(next, WAIT_FOREVER);
    visit();
    mutex_release(next);
    EXPECT_EQUAL(thread_current()->priority, thread_current()->base_priority);
}

static void passes_along_a_chain(void)
{
    struct thread *links[CHAIN] = {0};
    acquire(0);
    for (int i = 0; i < CHAIN - 1; i++) {
        links[i] = start_donor("link", hold_next_and_visit, i, i + 1);
        EXPECT_EQUAL(self->priority, i + 1);
    }
    struct thread *top = start_donor("top", visit, CHAIN - 1, 40);
    EXPECT(self->priority == 40 && links[0]->priority == 40 && links[CHAIN - 2]->priority == 40);
    thread_set_priority(top, 30);
    EXPECT_EQUAL(self->priority, 30);

    thread_stop(links[4], WAIT_KILLABLE); /* the chain breaks in the middle */
    EXPECT_EQUAL(self->priority, 4);
    thread_join(top);
    EXPECT_EVENTS("llllt");
    mutex_release(&locks[0]);
    EXPECT_EQUAL(self->priority, 0);
    join_all(links);
    EXPECT_EVENTS("llll");
}

static void comes_through_each_lock_held(void)
{
    for (int i = 2; i >= 0; i--)
        acquire(i);
    struct thread *a = start_donor("x", visit, 0, 10), *b = start_donor("x", visit, 1, 30);
    struct thread *c = start_donor("x", visit, 2, 20), *d = start_donor("x", visit, 2, 5);
    EXPECT_EQUAL(self->priority, 30);
    mutex_release(&locks[0]);
    EXPECT_EQUAL(self->priority, 30);
    mutex_release(&locks[1]);
    EXPECT_EQUAL(self->priority, 20);
    mutex_release(&locks[2]);
    EXPECT_EQUAL(self->priority, 0);
    JOIN(a, b, c, d);
    EXPECT_EVENTS("xxxx");
}

static void hold_until_killed(void)
{
    acquire(0);
    thread_sleep(WAIT_UNLESS_KILLED);
    mutex_release(&locks[0]);
}

static void goes_to_the_next_owner(void)
{
    acquire(0);
    struct thread *heir = start_blocked("heir", hold_until_killed, 30);
    struct thread *donor = start_donor("donor", visit, 0, 20);
    mutex_release(&locks[0]);
    thread_set_priority(heir, 1);
    EXPECT(heir->priority == 20 && self->priority == 0);
    kill_and_join(heir);
    thread_join(donor);
    EXPECT_EVENTS("d");
}

static void outlasts_the_holder_lowering_itself(void)
{
    thread_set_priority(self, 10);
    acquire(0);
    struct thread *donor = start_donor("donor", visit, 0, 20);
    thread_set_priority(self, 30);
    EXPECT_EQUAL(self->priority, 30);
    thread_set_priority(self, 0);
    EXPECT_EQUAL(self->priority, 20);
    mutex_release(&locks[0]);
    EXPECT_EQUAL(self->priority, 0);
    thread_join(donor);
    EXPECT_EVENTS("d");
}

static void time_out(void)
{
    EXPECT_EQUAL(mutex_acquire(&locks[0], FROM_NOW(5 * MILLISECOND)), WAIT_TIMED_OUT);
}

static void ends_when_the_donor_gives_up(void)
{
    acquire(0);
    struct thread *low = start_donor("low", visit, 0, 10),
                  *high = start_donor("high", visit, 0, 20);
    thread_join(start("impatient", time_out, 30));
    EXPECT_EQUAL(self->priority, 20);
    kill_and_join(high);
    EXPECT_EQUAL(self->priority, 10);
    kill_and_join(low);
    EXPECT_EQUAL(self->priority, 0);
    mutex_release(&locks[0]);
}

static void sleep_on_semaphore(void)
{
    semaphore_wait(&permit, WAIT_FOREVER);
}

static void wake_semaphore(void)
{
    semaphore_signal(&permit);
}

static void sleep_on_condition(void)
{
    mutex_acquire(&guard, WAIT_FOREVER);
    condvar_wait(&condition, &guard, WAIT_FOREVER);
    mutex_release(&guard);
}

static void wake_condition(void)
{
    condvar_signal(&condition);
}

static action *fall_asleep;

static void sleep_holding_a_lock(void)
{
    acquire(0);
    fall_asleep();
    mutex_release(&locks[0]);
}

static void moves_a_sleeping_holder_up_its_queue(action *sleep, action *wake_one)
{
    fall_asleep = sleep;
    struct thread *middle = start_blocked("middle", sleep, 20);
    struct thread *holder = start_blocked("holder", sleep_holding_a_lock, 10);
    struct thread *donor = start_donor("donor", visit, 0, 30);
    wake_one();
    EXPECT(is_blocked(middle));
    JOIN(holder, donor);
    wake_one();
    thread_join(middle);
    EXPECT_EVENTS("d");
}

static void hog(void)
{
    SPIN_UNTIL(atomic_load(&inversion_over));
}

static void hold_until_wanted(void)
{
    acquire(0);
    SPIN_UNTIL(thread_current()->priority == 30);
    mutex_release(&locks[0]);
}

/* Every CPU has a hog, so the holder runs only on what it is lent. */
static void ends_an_inversion(void)
{
    struct thread *hogs[CPU_LIMIT + 1] = {0};
    thread_set_priority(self, 30);
    struct thread *holder = start("holder", hold_until_wanted, 10);
    AWAIT(atomic_load(&locks[0].owner) == holder);
    for (int i = 0; i < cpu_count; i++)
        hogs[i] = start_on(ONLY_CPU(i), "hog", hog, 20);
    acquire(0);
    atomic_store(&inversion_over, true);
    mutex_release(&locks[0]);
    thread_join(holder);
    join_all(hogs);
}

void test_main(void)
{
    self = thread_current();
    for (int i = 0; i < CHAIN; i++)
        mutex_init(&locks[i], "link");
    mutex_init(&guard, "guard");
    semaphore_init(&permit, "permit", 0);
    condvar_init(&condition, "condition");

    RUN(passes_along_a_chain());
    RUN(comes_through_each_lock_held());
    RUN(goes_to_the_next_owner());
    RUN(outlasts_the_holder_lowering_itself());
    RUN(ends_when_the_donor_gives_up());
    RUN(moves_a_sleeping_holder_up_its_queue(sleep_on_semaphore, wake_semaphore));
    RUN(moves_a_sleeping_holder_up_its_queue(sleep_on_condition, wake_condition));
    RUN(ends_an_inversion());
}

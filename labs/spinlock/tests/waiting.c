/* The rules on interrupts and on order also hold for an acquire that has to wait. */
#include "holding.h"
#include "spin/interrupts.h"

#define A_WHILE (60 * MICROSECOND)

static bool alarm_rang;

/* The handler runs on the caller's CPU, once interrupts are enabled there. */
static void set_alarm(void (*handler)(struct timer *), uint64_t delay)
{
    static struct timer alarm;
    timer_init(&alarm, handler);
    timer_start(&alarm, clock_now() + delay);
}

static void ring(struct timer *alarm)
{
    (void)alarm;
    atomic_store(&alarm_rang, true);
}

static void wait_undisturbed(void)
{
    set_alarm(ring, 0);
    have_it_held_for(A_WHILE);
    wait_for_the_lock();
    RULE(!interrupt_flag() && !atomic_load(&alarm_rang),
         "an acquire that waited enabled interrupts, though its caller had them disabled");
}

static void expect_interrupts_back(void)
{
    RULE(interrupt_flag(), "interrupts are still disabled, though nothing should keep them so");
}

static void with_interrupts_disabled(void)
{
    interrupts_disable();
    wait_undisturbed();
    interrupts_restore();
    expect_interrupts_back();
}

static void with_another_lock_held(void)
{
    static struct spinlock outer = SPINLOCK_INIT("outer");
    spinlock_acquire(&outer);
    wait_undisturbed();
    spinlock_release(&outer);
    expect_interrupts_back();
}

/* In a handler, interrupts are off without any interrupts_disable. */
static void as_a_handler_would(void)
{
    clear_interrupt_flag();
    wait_undisturbed();
    set_interrupt_flag();
}

static void take_the_lock_and_ring(struct timer *alarm)
{
    wait_for_the_lock();
    ring(alarm);
}

/* A waiter that lets the handler in must have no claim on the lock yet, such as a ticket. */
static void while_a_handler_wants_it_too(void)
{
    have_it_held_for(A_WHILE);
    set_alarm(take_the_lock_and_ring, A_WHILE / 2);
    wait_for_the_lock();
    expect_interrupts_back();
    SPIN_UNTIL(atomic_load(&alarm_rang));
}

static void against_the_order(void)
{
    spinlock_acquire(&other);
    have_it_held_for(A_WHILE);
    MUST_PANIC(spinlock_acquire(&lock), "two locks were taken in both orders, with a wait");
}

static void wait_in_one_way(void)
{
    RUN_ONE_OF(CASE(with_interrupts_disabled), CASE(with_another_lock_held),
               CASE(as_a_handler_would), CASE(while_a_handler_wants_it_too),
               CASE(against_the_order));
}

void test_main(void)
{
    make_locks();
    spinlock_acquire(&lock); /* sets the order */
    spinlock_acquire(&other);
    spinlock_release(&other);
    spinlock_release(&lock);
    run_pair(wait_in_one_way, hold);
}

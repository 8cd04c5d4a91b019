/* Starts threads that wait for the baton, and checks what became of them. */
#include "waiters.h"

#define UNTIL_DISMISSED ((struct wait_limit){DEADLINE_NEVER, WAIT_CANCELLABLE})

enum { WAITER_LIMIT = 16 };

struct baton baton;

static struct waiter waiters[WAITER_LIMIT];
static int waiter_count;

static void wait_and_hold(void *argument)
{
    struct waiter *waiter = argument;
    waiter->result = baton.take(waiter->limit);
    waiter->returned_at = clock_now();
    waiter->sleeps = thread_current()->sleeps;
    waiter->returned = true;
    RULE(interrupt_flag(), "%s returned with interrupts disabled", baton.take_name);
    if (waiter->result == WAIT_OK) {
        thread_sleep(UNTIL_DISMISSED);
        baton.give();
    }
}

struct waiter *start_waiter(const char *name, int priority, struct wait_limit limit)
{
    EXPECT(waiter_count < WAITER_LIMIT);
    struct waiter *waiter = &waiters[waiter_count++];
    waiter->limit = limit;
    waiter->thread = thread_create(name, wait_and_hold, waiter);
    EXPECT(waiter->thread != NULL);
    thread_set_priority(waiter->thread, priority);
    thread_start(waiter->thread);
    settle();
    return waiter;
}

void expect_waiting(const struct waiter *waiter)
{
    settle();
    RULE(!waiter->returned, "%s returned %s to thread \"%s\", which should still be waiting",
         baton.take_name, result_name(waiter->result), waiter->thread->name);
}

void expect_result(const struct waiter *waiter, enum wait_result result)
{
    settle();
    RULE(waiter->returned, "thread \"%s\" is still in %s, which should have returned %s",
         waiter->thread->name, baton.take_name, result_name(result));
    RULE(waiter->result == result, "%s returned %s to thread \"%s\", and not %s", baton.take_name,
         result_name(waiter->result), waiter->thread->name, result_name(result));
}

void dismiss(struct waiter *waiter)
{
    expect_result(waiter, WAIT_OK);
    thread_stop(waiter->thread, WAIT_CANCELLABLE);
    settle();
}

/* One look may take several accesses. */
static bool has_looks_left(void)
{
    static int accesses;
    return ++accesses <= 8 * 1000;
}

void limit_looks_at(const void *field)
{
    scenario_guard(field, has_looks_left, "A waiter has looked far more than 1,000 times.");
}

void take_back(void)
{
    RULE(!baton.is_kept || baton.take(NO_WAIT) == WAIT_OK,
         "a try failed, though %s was called with nobody waiting", baton.give_name);
    expect_result(start_waiter("one too many", 1, NO_WAIT), WAIT_TIMED_OUT);
}

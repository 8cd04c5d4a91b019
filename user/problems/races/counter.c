/* One process does counter++ and the other counter--. Each is a load, a sum and a store, and
 * unless something keeps the two apart, the later store wipes out the earlier one. */
#include "race.h"

#include <baton/atomic.h>

enum { START = 5 };

static int *counter;
static pthread_mutex_t *mutex;

static int my_change(void)
{
    return me == 0 ? 1 : -1;
}

/* Wrong on purpose, when it is called without the mutex. */
static void update(void)
{
    int value = *counter;
    narrate("loads %d", value);
    hesitate();
    value += my_change();
    *counter = value;
    draw(0, "%d", value);
    narrate("stores %d", value);
}

static void update_under_mutex(void)
{
    pthread_mutex_lock(mutex);
    update();
    pthread_mutex_unlock(mutex);
}

static void update_atomically(void)
{
    int old = baton_fetch_and_add(counter, my_change());
    draw(0, "%d", old + my_change());
    narrate("turns %d into %d in one step", old, old + my_change());
}

static void run_counter(void (*operation)(void))
{
    counter = new_shared(sizeof *counter);
    *counter = START;
    show_variables(1, "the counter");
    draw(0, "%d", START);
    run_race(operation, operation);
    print_result("counter = %d", *counter);
    observe_that(*counter == START, "no update is lost: the counter ends too %s",
                 *counter < START ? "low" : "high");
}

void unprotected_counter(void)
{
    run_counter(update);
}

void counter_with_mutex(void)
{
    mutex = new_mutex();
    run_counter(update_under_mutex);
}

void atomic_counter(void)
{
    run_counter(update_atomically);
}

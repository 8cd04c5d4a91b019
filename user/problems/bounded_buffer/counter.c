/* Wrong on purpose: a count lets the ring use all its slots, but now both sides write one variable.
 * When an increment and a decrement overlap, one of them is lost. */
#include "buffer.h"

static int *counter; /* items in the buffer */

/* counter++ and counter-- as the machine does them, slowed down. */
static void add_to_counter(int amount)
{
    int value = *counter;
    pass_time(2);
    *counter = value + amount;
}

static void producer(void)
{
    int item;
    while (produce(&item)) {
        while (*counter == slots)
            try_again();
        put(item);
        add_to_counter(1);
    }
    /* A consumer that still finds the counter at 0 would now wait for ever. */
    observe_rest(observer, me);
    observer_require_progress(observer);
}

static void consumer(void)
{
    while (wants_item()) {
        while (*counter == 0)
            try_again();
        int item = take();
        add_to_counter(-1);
        consume(item);
    }
}

void with_counter(void)
{
    counter = new_shared(sizeof *counter);
    run_unlocked_buffer(producer, consumer);
    observe_that(*counter == 0, "no update is lost: the buffer is empty, but the counter is %d",
                 *counter);
}

/* Puts a construction to work: it guards a box that passes one item at a time. */
#include "workloads.h"

#include <stdio.h>

enum { EMPTY = 0 };

static long *box;
static void (*put_item)(long item);
static long (*take_item)(void);

bool box_is_full(void)
{
    return *box != EMPTY;
}

void fill_box(long item)
{
    observe_enter(observer, me);
    observe_that(*box == EMPTY, "item %ld was put on top of item %ld", item, *box);
    observe_send(observer, me, item);
    *box = item;
    draw(0, "%ld", item);
    narrate("puts %ld", item);
    observe_leave(observer, me);
}

long empty_box(void)
{
    observe_enter(observer, me);
    long item = *box;
    observe_that(item != EMPTY, "an item was taken from the empty box");
    *box = EMPTY;
    draw(0, ".");
    narrate("takes %ld", item);
    observe_leave(observer, me);
    return item;
}

static void producer(void)
{
    for (int round = 1; round <= rounds; round++) {
        pass_time(1);
        observe_request(observer, me);
        put_item(me * rounds + round);
    }
}

static void consumer(void)
{
    for (int round = 1; round <= rounds; round++) {
        observe_request(observer, me);
        observe_receive(observer, me, take_item());
        pass_time(2);
    }
}

void run_box(void (*put)(long item), long (*take)(void))
{
    put_item = put;
    take_item = take;
    box = new_shared(sizeof *box);
    expect_participants(2 * pairs, "the box");
    observer_require_at_most(observer, 1);

    open_picture(1, snprintf(NULL, 0, "%d", pairs * rounds));
    draw(0, ".");
    printf("The picture shows the box: an item, or . while it is empty.\n");
    print_headings();
    start_processes(pairs, "producer", producer);
    start_processes(pairs, "consumer", consumer);
    wait_for_processes();

    print_figures("items", false);
    printf("All %d items arrived, once each and in order.\n", pairs * rounds);
}

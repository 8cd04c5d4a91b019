/* The buffer itself, its rules, and the work of making and using items. */
#include "buffer.h"

#include <stdio.h>

static struct {
    int in;     /* the next slot to fill */
    int out;    /* the next slot to empty */
    int slot[]; /* 0 if empty */
} * buffer;

static int series; /* a power of ten: with 100, the items are 101, 102... and 201, 202... */
static int done;   /* how many items this process has made or asked for */

void run_unlocked_buffer(void (*producer)(void), void (*consumer)(void))
{
    buffer = new_shared(sizeof *buffer + slots * sizeof buffer->slot[0]);
    for (series = 100; series <= items;)
        series *= 10;

    open_picture(slots, snprintf(NULL, 0, "%d", producers * series));
    for (int i = 0; i < slots; i++)
        draw(i, ".");
    printf("The picture shows the slots: each holds an item, or . if it is empty.\n");
    print_headings();

    start_processes(producers, "producer", producer);
    start_processes(consumers, "consumer", consumer);
    wait_for_processes();
}

void run_buffer(void (*producer)(void), void (*consumer)(void))
{
    observer_require_at_most(observer, 1);
    run_unlocked_buffer(producer, consumer);
}

/* Consumers start late and producers finish late, so that the buffer is seen full and empty. */
static void work(bool slowly)
{
    pass_time(slowly ? 12 : 1);
}

bool produce(int *item)
{
    if (done++ == items)
        return false;
    work(done == items && items > 1);
    *item = (me + 1) * series + done;
    narrate("wants to put %d", *item);
    observe_send(observer, me, *item);
    observe_request(observer, me);
    return true;
}

bool wants_item(void)
{
    int total = producers * items;
    int share = total / consumers + (me - producers < total % consumers);
    if (done++ == share)
        return false;
    if (done == 1)
        work(true);
    narrate("wants an item");
    observe_request(observer, me);
    return true;
}

void consume(int item)
{
    (void)item;
    work(false);
}

static void finish_put(int slot, int item)
{
    draw(slot, "%d", item);
    narrate("puts %d in slot %d", item, slot);
    observe_leave(observer, me);
}

static void finish_take(int slot, int item)
{
    draw(slot, ".");
    narrate("takes %d from slot %d", item, slot);
    observe_receive(observer, me, item);
    observe_leave(observer, me);
}

void put(int item)
{
    observe_enter(observer, me);
    int slot = buffer->in;
    observe_that(buffer->slot[slot] == 0, "no overflow: producer %d puts into a full buffer", me);
    buffer->slot[slot] = item;
    buffer->in = (slot + 1) % slots;
    finish_put(slot, item);
}

int take(void)
{
    observe_enter(observer, me);
    int slot = buffer->out;
    int item = buffer->slot[slot];
    observe_that(item != 0, "no underflow: consumer %d takes from an empty buffer", me - producers);
    buffer->slot[slot] = 0;
    buffer->out = (slot + 1) % slots;
    finish_take(slot, item);
    return item;
}

void linger(void)
{
    pass_time(5);
}

void note_put(int slot, int item)
{
    observe_enter(observer, me);
    finish_put(slot, item);
}

void note_take(int slot, int item)
{
    observe_enter(observer, me);
    finish_take(slot, item);
}

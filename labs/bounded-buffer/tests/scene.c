/* Makes the calls, records when each began and ended, and judges the record.
 *
 * This file is compiled without the checker's hooks. Threads change places only at its calls, so
 * the record needs no lock, and adds no order that could hide a race.
 */
#include "scene.h"
#include "buffer.h"

#include <baton/observe.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

enum { FIRST_VALUE = 101 }; /* so that a slot that was never filled is not taken for an item */

/* Readings of `record.ticks`, or 0 for what has not happened. */
struct item {
    int put_began, put_ended, get_began, get_ended;
};

static struct {
    struct buffer *buffer;
    int capacity;
    int ticks;
    int puts_begun, puts_ended, gets_begun, gets_ended;
    struct item items[ITEM_LIMIT];
    int thread_count, threads_let_go;
    struct observer_cue go;
    pthread_t threads[ITEM_LIMIT];
} record, blank;

static void put_one(void)
{
    int number = record.puts_begun++;
    pack_parcel(number);
    record.items[number].put_began = ++record.ticks;
    buffer_put(record.buffer, FIRST_VALUE + number);
    record.items[number].put_ended = ++record.ticks;
    int held = ++record.puts_ended - record.gets_begun;
    observe_that(held <= record.capacity, "capacity: a buffer of capacity %d took in %d items",
                 record.capacity, held);
}

static void get_one(void)
{
    int began = ++record.ticks;
    record.gets_begun++;
    long value = buffer_get(record.buffer);
    observe_that(value >= FIRST_VALUE && value < FIRST_VALUE + record.puts_begun,
                 "items arrive once: buffer_get returned %ld, which nobody had put", value);
    struct item *item = &record.items[value - FIRST_VALUE];
    observe_that(!item->get_ended, "items arrive once: buffer_get returned %ld twice", value);
    item->get_began = began;
    item->get_ended = ++record.ticks;
    record.gets_ended++;
    unpack_parcel(value - FIRST_VALUE);
}

static void *producer(void *count)
{
    observe_await_cue(&record.go);
    for (intptr_t i = 0; i < (intptr_t)count; i++)
        put_one();
    return NULL;
}

static void *consumer(void *count)
{
    observe_await_cue(&record.go);
    for (intptr_t i = 0; i < (intptr_t)count; i++)
        get_one();
    return NULL;
}

static void start(void *(*role)(void *), intptr_t count)
{
    int error = pthread_create(&record.threads[record.thread_count++], NULL, role, (void *)count);
    observe_that(error == 0, "the test could not start a thread");
}

/* Held until now, so that the first thread is not done before the last exists. */
static void let_go(void)
{
    for (; record.threads_let_go < record.thread_count; record.threads_let_go++)
        observe_give_cue(&record.go);
}

static void begin(int capacity)
{
    record = blank;
    record.capacity = capacity;
    record.buffer = buffer_create(capacity);
}

/* Calls that overlap may take effect in either order, so only the others are compared. */
static void check_order(void)
{
    for (int i = 0; i < record.puts_ended; i++) {
        for (int j = 0; j < record.puts_ended; j++) {
            const struct item *older = &record.items[i], *newer = &record.items[j];
            bool passed =
                older->put_ended < newer->put_began && newer->get_ended < older->get_began;
            observe_that(!passed,
                         "first in, first out: %d was put before %d, and came out after it",
                         FIRST_VALUE + i, FIRST_VALUE + j);
        }
    }
}

static void end(void)
{
    for (int i = 0; i < record.thread_count; i++)
        pthread_join(record.threads[i], NULL);
    check_order();
    buffer_destroy(record.buffer);
}

void run_traffic(int capacity, int producers, int consumers, int items)
{
    begin(capacity);
    for (int i = 0; i < consumers; i++)
        start(consumer, items / consumers);
    for (int i = 0; i < producers; i++)
        start(producer, items / producers);
    let_go();
    end();
}

static void settle(void)
{
    let_go();
    observe_quiet();
    int held = record.puts_ended - record.gets_ended;
    observe_that(
        record.gets_ended == record.gets_begun || held <= 0,
        "no needless waiting: a consumer is asleep, though the buffer holds %d of %d items", held,
        record.capacity);
    observe_that(
        record.puts_ended == record.puts_begun || held >= record.capacity,
        "no needless waiting: a producer is asleep, though the buffer holds %d of %d items", held,
        record.capacity);
}

void run_scene(int capacity, const char *script)
{
    begin(capacity);
    for (const char *move = script; *move != '\0'; move++) {
        if (*move == ' ')
            settle();
        else
            start(*move == 'p' ? producer : consumer, 1);
    }
    settle();
    end();
}

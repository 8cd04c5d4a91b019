/* One thread fills buffers to the brim. If a put sleeps too soon, the checker sees a deadlock. */
#include "buffer.h"

#include <baton/lab.h>
#include <baton/observe.h>
#include <limits.h>

static long item_numbered(int number)
{
    static const long awkward[] = {7, 0, -1, LONG_MAX, LONG_MIN, 7, 7};
    return number < (int)(sizeof awkward / sizeof *awkward) ? awkward[number] : number;
}

static void put_items(struct buffer *buffer, int first, int count)
{
    for (int number = first; number < first + count; number++)
        buffer_put(buffer, item_numbered(number));
}

static void expect_items(struct buffer *buffer, int first, int count)
{
    for (int number = first; number < first + count; number++) {
        long expected = item_numbered(number), got = buffer_get(buffer);
        observe_that(got == expected, "first in, first out: %ld was next, but %ld came out",
                     expected, got);
    }
}

static void fill_and_empty(int capacity)
{
    struct buffer *buffer = buffer_create(capacity);
    put_items(buffer, 0, 1);
    expect_items(buffer, 0, 1);
    put_items(buffer, 1, capacity);
    expect_items(buffer, 1, capacity);
    put_items(buffer, 0, 1);
    buffer_destroy(buffer);
}

/* It is never empty, so each item must get a slot other than that of the one before. */
static void go_round_many_times(void)
{
    struct buffer *buffer = buffer_create(3);
    put_items(buffer, 0, 1);
    for (int first = 0; first < 3 * BUFFER_CAPACITY_LIMIT; first += 2) {
        put_items(buffer, first + 1, 2);
        expect_items(buffer, first, 2);
    }
    buffer_destroy(buffer);
}

int main(void)
{
    fill_and_empty(1);
    fill_and_empty(3);
    fill_and_empty(8);
    go_round_many_times();
    fill_and_empty(BUFFER_CAPACITY_LIMIT);
    lab_complete();
}

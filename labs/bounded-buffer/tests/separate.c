/* A buffer is used while threads are asleep at two others. */
#include "buffer.h"
#include "scene.h"

#include <baton/lab.h>
#include <baton/observe.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static void expect(struct buffer *buffer, long expected)
{
    long got = buffer_get(buffer);
    observe_that(got == expected, "first in, first out: %ld was next, but %ld came out", expected,
                 got);
}

static void *consumer(void *buffer)
{
    expect(buffer, 3);
    return NULL;
}

static void *producer(void *buffer)
{
    buffer_put(buffer, 1);
    buffer_put(buffer, 2);
    return NULL;
}

static void start(pthread_t *thread, void *(*role)(void *), void *argument)
{
    observe_that(pthread_create(thread, NULL, role, argument) == 0,
                 "the test could not start a thread");
    observe_quiet();
}

int main(void)
{
    /* Fresh memory happens to be zero, which would hide a field that was never set. */
    enum { SOILED = 8192 };
    free(memset(malloc(SOILED), 0x55, SOILED));

    struct buffer *empty = buffer_create(3), *full = buffer_create(1);
    pthread_t getting, putting;
    start(&getting, consumer, empty);
    start(&putting, producer, full);
    run_scene(2, "g p p p p g g g");

    buffer_put(empty, 3);
    expect(full, 1);
    expect(full, 2);
    pthread_join(getting, NULL);
    pthread_join(putting, NULL);
    buffer_destroy(empty);
    buffer_destroy(full);
    lab_complete();
}

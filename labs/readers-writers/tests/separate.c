/* A lock is used while two others are held, and threads are asleep at both. */
#include "rw.h"
#include "scene.h"

#include <baton/lab.h>
#include <baton/observe.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static void *reader(void *rw)
{
    rw_begin_read(rw);
    rw_end_read(rw);
    return NULL;
}

static void *writer(void *rw)
{
    rw_begin_write(rw);
    rw_end_write(rw);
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

    struct rw *written = rw_create(), *read = rw_create();
    rw_begin_write(written);
    rw_begin_read(read);
    pthread_t reading, writing;
    start(&reading, reader, written);
    start(&writing, writer, read);
    run_scene(2, 2, "r r w < < r w < <");

    rw_end_write(written);
    rw_end_read(read);
    pthread_join(reading, NULL);
    pthread_join(writing, NULL);
    rw_destroy(written);
    rw_destroy(read);
    lab_complete();
}

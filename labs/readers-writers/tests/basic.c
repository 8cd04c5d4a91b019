/* A writer dozes inside while a reader asks, and then the other way round. */
#include "rw.h"

#include <baton/lab.h>
#include <baton/observe.h>
#include <pthread.h>
#include <unistd.h>

enum { READER, WRITER };

static struct observer *observer;
static struct rw *rw;

static void stay_a_while(int who)
{
    observe_enter(observer, who);
    usleep(1000);
    observe_leave(observer, who);
}

static void *reader(void *unused)
{
    rw_begin_read(rw);
    stay_a_while(READER);
    rw_end_read(rw);
    return unused;
}

static void *writer(void *unused)
{
    rw_begin_write(rw);
    stay_a_while(WRITER);
    rw_end_write(rw);
    return unused;
}

static void run_both(void *(*first)(void *), void *(*second)(void *))
{
    pthread_t other;
    observe_that(pthread_create(&other, NULL, second, NULL) == 0,
                 "the test could not start a thread");
    first(NULL);
    pthread_join(other, NULL);
}

int main(void)
{
    observer = observer_create("the database", 2);
    observer_name(observer, READER, "the reader");
    observer_name(observer, WRITER, "the writer");
    observer_require_at_most(observer, 1);
    rw = rw_create();
    run_both(writer, reader);
    run_both(reader, writer);
    rw_destroy(rw);
    lab_complete();
}

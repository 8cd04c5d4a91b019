/* Readers and writers in order of arrival. Whoever is next holds `queue` until it has the
 * database, so nobody who comes later can pass. This needs a first come, first served semaphore. */
#include "database.h"

static sem_t *queue;
static sem_t *rw_mutex; /* held by one writer, or by the readers together */
static sem_t *mutex;    /* guards read_count */
static int *read_count;

static void reader(void)
{
    while (wants_to_read()) {
        sem_wait(queue);
        sem_wait(mutex);
        if (++*read_count == 1)
            sem_wait(rw_mutex);
        sem_post(mutex);
        sem_post(queue);

        read_database();

        sem_wait(mutex);
        if (--*read_count == 0)
            sem_post(rw_mutex);
        sem_post(mutex);
    }
}

static void writer(void)
{
    while (wants_to_write()) {
        sem_wait(queue);
        sem_wait(rw_mutex);
        sem_post(queue);
        write_database();
        sem_post(rw_mutex);
    }
}

void fair(void)
{
    queue = new_semaphore(1);
    rw_mutex = new_semaphore(1);
    mutex = new_semaphore(1);
    read_count = new_shared(sizeof *read_count);
    observer_require_bounded_waiting(observer, 0);
    run_database(reader, writer);
}

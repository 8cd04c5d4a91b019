/* The first readers-writers problem: no reader waits unless a writer is inside. The first reader
 * in takes the database for all readers, and the last one out gives it back. */
#include "database.h"

static sem_t *rw_mutex; /* held by one writer, or by the readers together */
static sem_t *mutex;    /* guards read_count */
static int *read_count;

static void reader(void)
{
    while (wants_to_read()) {
        sem_wait(mutex);
        if (++*read_count == 1)
            sem_wait(rw_mutex);
        sem_post(mutex);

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
        sem_wait(rw_mutex);
        write_database();
        sem_post(rw_mutex);
    }
}

void readers_first(void)
{
    rw_mutex = new_semaphore(1);
    mutex = new_semaphore(1);
    read_count = new_shared(sizeof *read_count);
    run_database(reader, writer);
}

/* Wrong on purpose: the same code cannot promise that each reader passes a writer at most once. */
void starved_writer(void)
{
    observer_require_bounded_waiting(observer, readers);
    readers_first();
}

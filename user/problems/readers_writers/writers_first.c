/* The second readers-writers problem: once a writer waits, no new reader starts. The first writer
 * to arrive shuts the readers' gate, and the last one to leave opens it. */
#include "database.h"

static sem_t *rw_mutex;    /* held by one writer, or by the readers together */
static sem_t *read_gate;   /* held by the writers together, or by one reader in passing */
static sem_t *read_queue;  /* lets one reader at a time to the gate, so a writer is soon next */
static sem_t *read_mutex;  /* guards read_count */
static sem_t *write_mutex; /* guards write_count */
static int *read_count, *write_count;

static void reader(void)
{
    while (wants_to_read()) {
        sem_wait(read_queue);
        sem_wait(read_gate);
        sem_wait(read_mutex);
        if (++*read_count == 1)
            sem_wait(rw_mutex);
        sem_post(read_mutex);
        sem_post(read_gate);
        sem_post(read_queue);

        read_database();

        sem_wait(read_mutex);
        if (--*read_count == 0)
            sem_post(rw_mutex);
        sem_post(read_mutex);
    }
}

static void writer(void)
{
    while (wants_to_write()) {
        sem_wait(write_mutex);
        if (++*write_count == 1)
            sem_wait(read_gate);
        sem_post(write_mutex);

        sem_wait(rw_mutex);
        write_database();
        sem_post(rw_mutex);

        sem_wait(write_mutex);
        if (--*write_count == 0)
            sem_post(read_gate);
        sem_post(write_mutex);
    }
}

void writers_first(void)
{
    rw_mutex = new_semaphore(1);
    read_gate = new_semaphore(1);
    read_queue = new_semaphore(1);
    read_mutex = new_semaphore(1);
    write_mutex = new_semaphore(1);
    read_count = new_shared(sizeof *read_count);
    write_count = new_shared(sizeof *write_count);
    run_database(reader, writer);
}

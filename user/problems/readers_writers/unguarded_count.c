/* Wrong on purpose: readers first, without the mutex round read_count. Two readers can each take
 * itself for the first, or neither for the last. */
#include "database.h"

static sem_t *rw_mutex; /* held by one writer, or by the readers together */
static int *read_count;

/* ++read_count and --read_count as the machine does them, slowed down. */
static int add_to_count(int amount)
{
    int value = *read_count + amount;
    pass_time(1);
    *read_count = value;
    return value;
}

static void reader(void)
{
    while (wants_to_read()) {
        if (add_to_count(1) == 1)
            sem_wait(rw_mutex);
        read_database();
        if (add_to_count(-1) == 0)
            sem_post(rw_mutex);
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

void unguarded_count(void)
{
    rw_mutex = new_semaphore(1);
    read_count = new_shared(sizeof *read_count);
    readers_must_meet = false;
    run_database(reader, writer);
    observe_that(*read_count == 0, "no update is lost: all readers have left, but read_count is %d",
                 *read_count);
}

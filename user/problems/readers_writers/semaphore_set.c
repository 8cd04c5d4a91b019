/* Readers and writers with a semaphore set. A request is {member, threshold, amount}, and an amount
 * of 0 only tests. So each side takes its own semaphore and tests the other's, in one step. */
#include "database.h"

#include <baton/semaphore_set.h>

enum { PLACES, NO_WRITER }; /* places left for readers, and 1 unless a writer is inside */

static baton_semaphore_set_t *set;

static void reader(void)
{
    const baton_semaphore_request_t requests[] = {{PLACES, 1, 1}, {NO_WRITER, 1, 0}};
    while (wants_to_read()) {
        baton_semaphore_set_wait(set, requests, 2);
        read_database();
        baton_semaphore_set_signal(set, requests, 1);
    }
}

static void writer(void)
{
    const baton_semaphore_request_t requests[] = {{NO_WRITER, 1, 1}, {PLACES, readers, 0}};
    while (wants_to_write()) {
        baton_semaphore_set_wait(set, requests, 2);
        write_database();
        baton_semaphore_set_signal(set, requests, 1);
    }
}

void with_semaphore_set(void)
{
    set = new_shared(sizeof *set);
    baton_semaphore_set_init(set, 2, (int[]){[PLACES] = readers, [NO_WRITER] = 1});
    run_database(reader, writer);
}

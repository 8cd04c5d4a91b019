/* A table is used while one philosopher eats, and another is asleep, at a larger one. */
#include "dinner.h"
#include "table.h"

#include <baton/lab.h>
#include <baton/observe.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static void *neighbour(void *table)
{
    table_pick_up(table, 1);
    table_put_down(table, 1);
    return NULL;
}

int main(void)
{
    /* Fresh memory happens to be zero, which would hide a field that was never set. */
    enum { SOILED = 8192 };
    free(memset(malloc(SOILED), 0x55, SOILED));

    struct table *large = table_create(TABLE_SEAT_LIMIT);
    table_pick_up(large, 0);
    pthread_t waiting;
    observe_that(pthread_create(&waiting, NULL, neighbour, large) == 0,
                 "the test could not start a thread");
    observe_quiet();
    run_scene_all_round(3, "0 1 2");

    table_put_down(large, 0);
    pthread_join(waiting, NULL);
    for (int seat = 2; seat < TABLE_SEAT_LIMIT; seat++) {
        table_pick_up(large, seat);
        table_put_down(large, seat);
    }
    table_destroy(large);
    lab_complete();
}

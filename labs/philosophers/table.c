/* The philosophers' table. README.md has the rules, and table.h the contract of each function. */
#include "table.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stdlib.h>

/* Lab philosophers: begin. Define struct table, and any helpers, here. */
struct table {
    int seats;
    sem_t chopsticks[TABLE_SEAT_LIMIT];
};

/* Everyone takes the lower-numbered chopstick first, so no cycle of waits can form. */
static sem_t *first_chopstick(struct table *table, int seat)
{
    return &table->chopsticks[seat == table->seats - 1 ? 0 : seat];
}

static sem_t *second_chopstick(struct table *table, int seat)
{
    return &table->chopsticks[seat == table->seats - 1 ? seat : seat + 1];
}
/* Lab philosophers: end. */

struct table *table_create(int seats)
{
    /* Lab philosophers: begin. Allocate a table, and set up every field. */
    struct table *table = malloc(sizeof *table);
    if (table == NULL)
        abort();
    table->seats = seats;
    for (int i = 0; i < seats; i++)
        sem_init(&table->chopsticks[i], 0, 1);
    return table;
    /* Lab philosophers: end. */
}

void table_pick_up(struct table *table, int seat)
{
    /* Lab philosophers: begin. Everyone may get hungry at the same moment. */
    sem_wait(first_chopstick(table, seat));
    sem_wait(second_chopstick(table, seat));
    /* Lab philosophers: end. */
}

void table_put_down(struct table *table, int seat)
{
    /* Lab philosophers: begin. Both neighbours may be waiting. */
    sem_post(second_chopstick(table, seat));
    sem_post(first_chopstick(table, seat));
    /* Lab philosophers: end. */
}

void table_destroy(struct table *table)
{
    /* Lab philosophers: begin. Give back what table_create took. */
    for (int i = 0; i < table->seats; i++)
        sem_destroy(&table->chopsticks[i]);
    free(table);
    /* Lab philosophers: end. */
}

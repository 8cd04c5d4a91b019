/* A semaphore set hands over both chopsticks in one step. */
#include "table.h"

#include <baton/semaphore_set.h>
#include <stdlib.h>

struct table {
    int seats;
    baton_semaphore_set_t chopsticks;
};

struct table *table_create(int seats)
{
    int ones[TABLE_SEAT_LIMIT];
    for (int i = 0; i < seats; i++)
        ones[i] = 1;
    struct table *table = malloc(sizeof *table);
    table->seats = seats;
    baton_semaphore_set_init(&table->chopsticks, seats, ones);
    return table;
}

void table_pick_up(struct table *table, int seat)
{
    int pair[] = {seat, (seat + 1) % table->seats};
    baton_semaphore_set_wait_all(&table->chopsticks, pair, 2);
}

void table_put_down(struct table *table, int seat)
{
    int pair[] = {seat, (seat + 1) % table->seats};
    baton_semaphore_set_signal_all(&table->chopsticks, pair, 2);
}

void table_destroy(struct table *table)
{
    baton_semaphore_set_destroy(&table->chopsticks);
    free(table);
}

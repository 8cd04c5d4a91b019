/* Nobody holds one chopstick: a philosopher waits until neither neighbour is eating. */
#include "table.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct table {
    int seats;
    pthread_mutex_t lock;
    bool is_eating[TABLE_SEAT_LIMIT];
    pthread_cond_t may_eat[TABLE_SEAT_LIMIT];
};

static int left_of(const struct table *table, int seat)
{
    return (seat + table->seats - 1) % table->seats;
}

static int right_of(const struct table *table, int seat)
{
    return (seat + 1) % table->seats;
}

struct table *table_create(int seats)
{
    struct table *table = calloc(1, sizeof *table);
    table->seats = seats;
    pthread_mutex_init(&table->lock, NULL);
    for (int seat = 0; seat < seats; seat++)
        pthread_cond_init(&table->may_eat[seat], NULL);
    return table;
}

void table_pick_up(struct table *table, int seat)
{
    pthread_mutex_lock(&table->lock);
    while (table->is_eating[left_of(table, seat)] || table->is_eating[right_of(table, seat)])
        pthread_cond_wait(&table->may_eat[seat], &table->lock);
    table->is_eating[seat] = true;
    pthread_mutex_unlock(&table->lock);
}

void table_put_down(struct table *table, int seat)
{
    pthread_mutex_lock(&table->lock);
    table->is_eating[seat] = false;
    pthread_cond_signal(&table->may_eat[left_of(table, seat)]);
    pthread_cond_signal(&table->may_eat[right_of(table, seat)]);
    pthread_mutex_unlock(&table->lock);
}

void table_destroy(struct table *table)
{
    free(table);
}

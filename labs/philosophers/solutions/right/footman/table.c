/* A footman admits all but one, so somebody always gets both chopsticks. */
#include "table.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

struct table {
    int seats;
    sem_t footman;
    pthread_mutex_t chopsticks[];
};

struct table *table_create(int seats)
{
    struct table *table = malloc(sizeof *table + seats * sizeof(pthread_mutex_t));
    table->seats = seats;
    sem_init(&table->footman, 0, seats - 1);
    for (int i = 0; i < seats; i++)
        pthread_mutex_init(&table->chopsticks[i], NULL);
    return table;
}

void table_pick_up(struct table *table, int seat)
{
    sem_wait(&table->footman);
    pthread_mutex_t *left = &table->chopsticks[seat];
    pthread_mutex_t *right = &table->chopsticks[(seat + 1) % table->seats];
    pthread_mutex_lock(left);
    pthread_mutex_lock(right);
}

void table_put_down(struct table *table, int seat)
{
    pthread_mutex_unlock(&table->chopsticks[seat]);
    pthread_mutex_unlock(&table->chopsticks[(seat + 1) % table->seats]);
    sem_post(&table->footman);
}

void table_destroy(struct table *table)
{
    free(table);
}

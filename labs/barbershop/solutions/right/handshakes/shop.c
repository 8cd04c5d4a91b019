/* Semaphores only. The queue is the semaphore's own, and customers give up their chairs themselves.
 */
#include "shop.h"

#include <semaphore.h>
#include <stdlib.h>

struct station {
    sem_t seated, finished, left;
    int customer;
};

struct shop {
    sem_t chairs;
    sem_t calling; /* one barber at a time calls "next" */
    sem_t called;
    int caller;
    struct station stations[SHOP_BARBER_LIMIT];
};

struct shop *shop_create(int barbers, int chairs)
{
    struct shop *shop = malloc(sizeof *shop);
    sem_init(&shop->chairs, 0, chairs);
    sem_init(&shop->calling, 0, 1);
    sem_init(&shop->called, 0, 0);
    for (int i = 0; i < barbers; i++) {
        sem_init(&shop->stations[i].seated, 0, 0);
        sem_init(&shop->stations[i].finished, 0, 0);
        sem_init(&shop->stations[i].left, 0, 0);
    }
    return shop;
}

int shop_visit(struct shop *shop, int customer)
{
    if (sem_trywait(&shop->chairs) != 0)
        return SHOP_FULL;
    sem_wait(&shop->called);
    int barber = shop->caller;
    sem_post(&shop->calling);
    sem_post(&shop->chairs);

    struct station *station = &shop->stations[barber];
    station->customer = customer;
    sem_post(&station->seated);
    sem_wait(&station->finished);
    sem_post(&station->left);
    return barber;
}

int shop_next_customer(struct shop *shop, int barber)
{
    sem_wait(&shop->calling);
    shop->caller = barber;
    sem_post(&shop->called);
    sem_wait(&shop->stations[barber].seated);
    return shop->stations[barber].customer;
}

void shop_finish_haircut(struct shop *shop, int barber)
{
    sem_post(&shop->stations[barber].finished);
    sem_wait(&shop->stations[barber].left);
}

void shop_destroy(struct shop *shop)
{
    free(shop);
}

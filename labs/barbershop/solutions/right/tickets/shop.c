/* Customers take numbers, and everyone waits on one condition variable. */
#include "shop.h"

#include <pthread.h>
#include <stdlib.h>

enum { NOBODY = -1 };

struct shop {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    long chairs, issued, called;
    int holder[SHOP_CHAIR_LIMIT]; /* of each ticket not yet called */
    int in_chair[SHOP_BARBER_LIMIT];
    int served_by[SHOP_CUSTOMER_LIMIT];
};

struct shop *shop_create(int barbers, int chairs)
{
    (void)barbers;
    struct shop *shop = calloc(1, sizeof *shop);
    pthread_mutex_init(&shop->lock, NULL);
    pthread_cond_init(&shop->changed, NULL);
    shop->chairs = chairs;
    return shop;
}

int shop_visit(struct shop *shop, int customer)
{
    int barber = SHOP_FULL;
    pthread_mutex_lock(&shop->lock);
    if (shop->issued - shop->called < shop->chairs) {
        shop->holder[shop->issued++ % SHOP_CHAIR_LIMIT] = customer;
        shop->served_by[customer] = NOBODY;
        pthread_cond_broadcast(&shop->changed);
        while (shop->served_by[customer] == NOBODY)
            pthread_cond_wait(&shop->changed, &shop->lock);
        barber = shop->served_by[customer];
    }
    pthread_mutex_unlock(&shop->lock);
    return barber;
}

int shop_next_customer(struct shop *shop, int barber)
{
    pthread_mutex_lock(&shop->lock);
    while (shop->called == shop->issued)
        pthread_cond_wait(&shop->changed, &shop->lock);
    int customer = shop->holder[shop->called++ % SHOP_CHAIR_LIMIT];
    shop->in_chair[barber] = customer;
    pthread_mutex_unlock(&shop->lock);
    return customer;
}

void shop_finish_haircut(struct shop *shop, int barber)
{
    pthread_mutex_lock(&shop->lock);
    shop->served_by[shop->in_chair[barber]] = barber;
    pthread_cond_broadcast(&shop->changed);
    pthread_mutex_unlock(&shop->lock);
}

void shop_destroy(struct shop *shop)
{
    free(shop);
}

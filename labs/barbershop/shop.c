/* The barbershop. README.md has the rules, and shop.h the contract of each function. */
#include "shop.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stdlib.h>

/* Lab barbershop: begin. Define struct shop, and any helpers, here. */
struct shop {
    int chairs;
    sem_t customers;                     /* those in the queue whom no barber has claimed */
    sem_t finished[SHOP_CUSTOMER_LIMIT]; /* one each, so that the right customer leaves */
    int barber_of[SHOP_CUSTOMER_LIMIT];  /* handed over by `finished` */
    int customer_of[SHOP_BARBER_LIMIT];  /* each barber uses only its own */

    pthread_mutex_t lock; /* guards all that follows */
    int queue[SHOP_CHAIR_LIMIT];
    int first, waiting;
};
/* Lab barbershop: end. */

struct shop *shop_create(int barbers, int chairs)
{
    /* Lab barbershop: begin. Allocate a shop, and set up every field. */
    (void)barbers;
    struct shop *shop = calloc(1, sizeof *shop);
    if (shop == NULL)
        abort();
    shop->chairs = chairs;
    sem_init(&shop->customers, 0, 0);
    for (int i = 0; i < SHOP_CUSTOMER_LIMIT; i++)
        sem_init(&shop->finished[i], 0, 0);
    pthread_mutex_init(&shop->lock, NULL);
    return shop;
    /* Lab barbershop: end. */
}

int shop_visit(struct shop *shop, int customer)
{
    /* Lab barbershop: begin. Take a chair or leave; then wait for the end of your own haircut. */
    pthread_mutex_lock(&shop->lock);
    if (shop->waiting == shop->chairs) {
        pthread_mutex_unlock(&shop->lock);
        return SHOP_FULL;
    }
    shop->queue[(shop->first + shop->waiting) % shop->chairs] = customer;
    shop->waiting++;
    pthread_mutex_unlock(&shop->lock);

    sem_post(&shop->customers);
    sem_wait(&shop->finished[customer]);
    return shop->barber_of[customer];
    /* Lab barbershop: end. */
}

int shop_next_customer(struct shop *shop, int barber)
{
    /* Lab barbershop: begin. Another barber may be looking for a customer too. */
    sem_wait(&shop->customers);
    pthread_mutex_lock(&shop->lock);
    int customer = shop->queue[shop->first];
    shop->first = (shop->first + 1) % shop->chairs;
    shop->waiting--;
    pthread_mutex_unlock(&shop->lock);

    shop->customer_of[barber] = customer;
    return customer;
    /* Lab barbershop: end. */
}

void shop_finish_haircut(struct shop *shop, int barber)
{
    /* Lab barbershop: begin. Haircuts need not end in the order that they began. */
    int customer = shop->customer_of[barber];
    shop->barber_of[customer] = barber;
    sem_post(&shop->finished[customer]);
    /* Lab barbershop: end. */
}

void shop_destroy(struct shop *shop)
{
    /* Lab barbershop: begin. Give back what shop_create took. */
    sem_destroy(&shop->customers);
    for (int i = 0; i < SHOP_CUSTOMER_LIMIT; i++)
        sem_destroy(&shop->finished[i]);
    pthread_mutex_destroy(&shop->lock);
    free(shop);
    /* Lab barbershop: end. */
}

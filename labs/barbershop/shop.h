/* A barbershop: barbers who sleep when there is no work, and a waiting room with a few chairs.
 *
 * Do not change this file: the grader uses its own copy.
 */
#pragma once

enum {
    SHOP_BARBER_LIMIT = 4,
    SHOP_CHAIR_LIMIT = 8,
    SHOP_CUSTOMER_LIMIT = 16,
    SHOP_FULL = -1,
};

struct shop;

/* Returns a new, empty shop. Both counts are from 1 to their limit. `chairs` counts those in the
 * waiting room; each barber has another, to cut hair in. */
struct shop *shop_create(int barbers, int chairs);

/* A customer has a number from 0 to SHOP_CUSTOMER_LIMIT - 1. Once it has left, it may come again.
 *
 * Returns SHOP_FULL at once if every waiting chair is taken. Otherwise sleeps until a barber has
 * called this customer and finished the haircut, and returns that barber's number. */
int shop_visit(struct shop *shop, int customer);

/* A barber is one thread, with a number from 0 to barbers - 1. It calls these two by turns, cuts
 * hair in between, and may take a break of any length before shop_next_customer. */

/* Sleeps until a customer is waiting, calls the one who has waited longest, and returns that
 * customer's number. The waiting chair is then free. */
int shop_next_customer(struct shop *shop, int barber);

/* Lets this barber's customer go. */
void shop_finish_haircut(struct shop *shop, int barber);

/* Called once every other call on the shop has returned. */
void shop_destroy(struct shop *shop);

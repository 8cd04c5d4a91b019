/* The record of visits. A thread may be stopped between a step in the shop and the next line here,
 * so each check uses only what is certain.
 *
 * This file is compiled without the checker's hooks. Threads change places only at its calls, so
 * the record needs no lock, and adds no order that could hide a race.
 */
#include "visits.h"
#include "day.h"
#include "shop.h"

#include <baton/observe.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

enum { VISIT_LIMIT = 128, NOT_YET = INT_MAX };

enum stage { WAITING, CALLED, FINISHED, GONE, TURNED_AWAY };

static struct visit {
    int customer, barber;
    enum stage stage;
    /* Readings of `ticks`. */
    int came;
    int seated; /* from here on, it is known to have been in a waiting chair */
    int stood;  /* and from here on, known not to be */
} visits[VISIT_LIMIT], *present[SHOP_CUSTOMER_LIMIT];

static struct shop *shop;
static int chair_count, visit_count, ticks;
static bool order_matters, standing_matters;

void require_arrival_order(void)
{
    order_matters = true;
}

void require_prompt_standing(void)
{
    standing_matters = true;
}

void open_shop(int barbers, int chairs)
{
    chair_count = chairs;
    visit_count = 0;
    shop = shop_create(barbers, chairs);
}

static void note_standing(struct visit *one)
{
    if (one->stood == NOT_YET)
        one->stood = ++ticks;
}

static void check_departure(const struct visit *one, int barber)
{
    if (barber == SHOP_FULL) {
        observe_that(one->stage == WAITING,
                     "one barber each: customer %d got SHOP_FULL, though called by barber %d",
                     one->customer, one->barber);
        return;
    }
    observe_that(one->stage == FINISHED,
                 "no leaving early: customer %d left before its haircut was finished",
                 one->customer);
    observe_that(barber == one->barber,
                 "one barber each: barber %d served customer %d, whose shop_visit returned %d",
                 one->barber, one->customer, barber);
}

void visit(int customer)
{
    touch_hair(customer);
    struct visit *one = present[customer] = &visits[visit_count++];
    *one = (struct visit){customer, .came = ++ticks, .seated = NOT_YET, .stood = NOT_YET};
    int barber = shop_visit(shop, customer);
    check_departure(one, barber);
    one->stage = barber == SHOP_FULL ? TURNED_AWAY : GONE;
    note_standing(one);
    present[customer] = NULL;
    touch_hair(customer);
}

int call_customer(int barber)
{
    int customer = shop_next_customer(shop, barber);
    observe_that(customer >= 0 && customer < SHOP_CUSTOMER_LIMIT && present[customer] != NULL,
                 "one barber each: barber %d called customer %d, who is not in the shop", barber,
                 customer);
    struct visit *one = present[customer];
    observe_that(one->stage == WAITING,
                 "one barber each: barber %d called customer %d, whom barber %d had called already",
                 barber, customer, one->barber);
    one->stage = CALLED;
    one->barber = barber;
    if (standing_matters)
        note_standing(one);
    touch_hair(customer);
    return customer;
}

void finish_haircut(int barber, int customer)
{
    touch_hair(customer);
    present[customer]->stage = FINISHED;
    shop_finish_haircut(shop, barber);
}

static void check_refusal(const struct visit *one)
{
    int seated = 0;
    for (const struct visit *other = visits; other < visits + visit_count; other++)
        seated +=
            other->stage != TURNED_AWAY && other->came < one->stood && one->came < other->stood;
    observe_that(seated >= chair_count,
                 "waiting room: customer %d was turned away, with at most %d of %d chairs taken",
                 one->customer, seated, chair_count);
}

void check_refusals(void)
{
    for (const struct visit *one = visits; one < visits + visit_count; one++) {
        if (one->stage != TURNED_AWAY)
            continue;
        observe_that(one->seated == NOT_YET,
                     "waiting room: customer %d was made to wait, and then turned away",
                     one->customer);
        check_refusal(one);
    }
}

static void check_not_passed_over(const struct visit *one)
{
    for (const struct visit *other = visits; other < visits + visit_count; other++)
        observe_that(other->came < one->seated || other->stage == WAITING ||
                         other->stage == TURNED_AWAY,
                     "first come, first served: customer %d was called before customer %d, who "
                     "was already waiting when it came",
                     other->customer, one->customer);
}

int inspect_shop(void)
{
    int waiting = 0;
    for (struct visit *one = visits; one < visits + visit_count; one++) {
        observe_that(one->stage != FINISHED,
                     "no needless waiting: customer %d is asleep, though its haircut is finished",
                     one->customer);
        if (one->stage != WAITING) {
            note_standing(one);
            continue;
        }
        waiting++;
        if (one->seated == NOT_YET)
            one->seated = ++ticks;
        if (order_matters)
            check_not_passed_over(one);
    }
    observe_that(waiting <= chair_count, "waiting room: %d customers are waiting on %d chair%s",
                 waiting, chair_count, chair_count == 1 ? "" : "s");
    check_refusals();
    return waiting;
}

void close_shop(void)
{
    shop_destroy(shop);
}

/* The barbers' and customers' threads. Like visits.c, this is compiled without the hooks. */
#include "day.h"
#include "shop.h"
#include "visits.h"

#include <baton/observe.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

enum state { AWAY, VISITING, ASKING, CUTTING, FINISHING, FINISHING_THEN_ASKING };

struct person {
    int number;
    bool has_thread;
    pthread_t thread;
    enum state state;
    int since; /* a reading of `ticks` */
    struct observer_cue cue;
};

static struct person barbers[SHOP_BARBER_LIMIT], customers[SHOP_CUSTOMER_LIMIT];
static int barber_count, visits_each, ticks;
static bool is_closing, customer_is_at_door;

static void set_state(struct person *one, enum state state)
{
    one->state = state;
    one->since = ++ticks;
}

static void start(struct person *one, const char *role, void *(*behaviour)(void *))
{
    one->has_thread = true;
    observe_that(pthread_create(&one->thread, NULL, behaviour, one) == 0,
                 "the test could not start a thread");
    char name[32];
    snprintf(name, sizeof name, "%s %d", role, one->number);
    pthread_setname_np(one->thread, name);
}

static void begin(int barbers_wanted, int chairs)
{
    barber_count = barbers_wanted;
    is_closing = customer_is_at_door = false;
    for (int i = 0; i < barber_count; i++)
        barbers[i] = (struct person){.number = i};
    /* The numbers are shuffled, so that they say nothing about who came first. */
    for (int i = 0; i < SHOP_CUSTOMER_LIMIT; i++)
        customers[i] = (struct person){.number = (6 + 9 * i) % SHOP_CUSTOMER_LIMIT};
    open_shop(barber_count, chairs);
}

/* A cue that leaves a person away is the last. */
static void send_home(struct person *people, int count)
{
    for (struct person *one = people; one < people + count; one++) {
        observe_give_cue(&one->cue);
        if (one->has_thread)
            pthread_join(one->thread, NULL);
    }
}

static void *visit_freely(void *argument)
{
    struct person *self = argument;
    observe_await_cue(&self->cue);
    for (int i = 0; i < visits_each; i++)
        visit(self->number);
    return NULL;
}

static void *cut_freely(void *argument)
{
    struct person *self = argument;
    while (!is_closing) {
        self->state = ASKING;
        int customer = call_customer(self->number);
        self->state = CUTTING;
        finish_haircut(self->number, customer);
    }
    return NULL;
}

/* Returns the barber who has been longest, or shortest, in that state, or null. */
static struct person *find_barber(enum state state, bool newest)
{
    struct person *found = NULL;
    for (struct person *one = barbers; one < barbers + barber_count; one++)
        if (one->state == state && (!found || (one->since > found->since) == newest))
            found = one;
    return found;
}

void run_traffic(int barbers_wanted, int chairs, int customers_wanted, int visits)
{
    begin(barbers_wanted, chairs);
    visits_each = visits;
    for (int i = 0; i < barber_count; i++)
        start(&barbers[i], "barber", cut_freely);
    for (int i = 0; i < customers_wanted; i++)
        start(&customers[i], "customer", visit_freely);
    for (int i = 0; i < customers_wanted; i++)
        observe_give_cue(&customers[i].cue);
    send_home(customers, customers_wanted);

    /* The barbers who are still asking get one last customer each. */
    is_closing = true;
    for (int i = 0; i < barber_count && find_barber(ASKING, false); i++)
        visit(customers[0].number);
    check_refusals();
    send_home(barbers, barber_count);
    close_shop();
}

static void *visit_on_cue(void *argument)
{
    struct person *self = argument;
    for (observe_await_cue(&self->cue); self->state != AWAY; observe_await_cue(&self->cue)) {
        visit(self->number);
        set_state(self, AWAY);
    }
    return NULL;
}

static bool make(char move);

static void *cut_on_cue(void *argument)
{
    struct person *self = argument;
    int customer = 0;
    for (observe_await_cue(&self->cue); self->state != AWAY; observe_await_cue(&self->cue)) {
        if (self->state != ASKING) {
            finish_haircut(self->number, customer);
            set_state(self, self->state == FINISHING ? AWAY : ASKING);
        }
        if (self->state == ASKING) {
            customer = call_customer(self->number);
            set_state(self, CUTTING);
            if (customer_is_at_door) {
                customer_is_at_door = false;
                make('c');
            }
        }
    }
    return NULL;
}

/* Returns false if there is no such person. */
static bool direct(struct person *one, enum state state)
{
    if (one == NULL)
        return false;
    if (!one->has_thread && state == VISITING)
        start(one, "customer", visit_on_cue);
    else if (!one->has_thread)
        start(one, "barber", cut_on_cue);
    set_state(one, state);
    observe_give_cue(&one->cue);
    return true;
}

static struct person *find_absent_customer(void)
{
    for (struct person *one = customers; one < customers + SHOP_CUSTOMER_LIMIT; one++)
        if (one->state == AWAY)
            return one;
    return NULL;
}

static bool make(char move)
{
    if (move == 'c')
        return direct(find_absent_customer(), VISITING);
    if (move == 'b')
        return direct(find_barber(AWAY, false), ASKING);
    return direct(find_barber(CUTTING, move == '>'),
                  move == 'n' ? FINISHING_THEN_ASKING : FINISHING);
}

/* Returns how many customers are in the waiting room. */
static int settle(void)
{
    observe_quiet();
    int waiting = inspect_shop();
    observe_that(!find_barber(FINISHING, false) && !find_barber(FINISHING_THEN_ASKING, false),
                 "no needless waiting: a barber is asleep in shop_finish_haircut");
    observe_that(waiting == 0 || !find_barber(ASKING, false),
                 "no needless waiting: a barber is asleep, though a customer is waiting");
    return waiting;
}

/* Makes one move towards an empty shop. Returns false once it is empty. */
static bool wind_down(void)
{
    if (settle() > 0 && make('b'))
        return true;
    return make('<') || (find_barber(ASKING, false) && make('c'));
}

void run_scene(int barbers_wanted, int chairs, const char *script)
{
    begin(barbers_wanted, chairs);
    for (const char *move = script; *move != '\0'; move++) {
        if (*move == ' ')
            settle();
        else if (*move == 'd')
            customer_is_at_door = true;
        else
            make(*move);
    }
    while (wind_down())
        continue;
    send_home(customers, SHOP_CUSTOMER_LIMIT);
    send_home(barbers, barber_count);
    close_shop();
}

/* The shop's rules, and what everyone does in it. */
#include "shop.h"

#include <stdatomic.h>
#include <stdio.h>

enum stage { OUTSIDE, IN_CHAIR, CUT, PAYING, PAID };

static const struct shop *shop;
static struct observer *inside, *on_sofa, *in_chairs, *at_work;
static enum stage *stages; /* each customer's */
static atomic_int *gone;   /* used with relaxed order, so that it synchronizes nothing */

static void tell(char look, const char *what)
{
    draw(me, "%c", look);
    narrate("%s", what);
}

static void expect_stage(int customer, enum stage stage, const char *otherwise)
{
    observe_that(stages[customer] == stage, "customer %d %s", customer, otherwise);
}

void enter_shop(void)
{
    observe_enter(inside, me);
    tell('i', "comes in");
}

void sit_on_sofa(void)
{
    observe_enter(on_sofa, me);
    tell('s', "sits on the sofa");
}

void get_up_from_sofa(void)
{
    tell('i', "gets up from the sofa");
    observe_leave(on_sofa, me);
}

void sit_in_chair(void)
{
    observe_enter(in_chairs, me);
    observe_enter(observer, me);
    stages[me] = IN_CHAIR;
    tell('C', "sits in a barber's chair");
}

void leave_chair(void)
{
    expect_stage(me, CUT, "left the chair before its haircut was over");
    tell('i', "leaves the chair");
    observe_leave(observer, me);
    observe_leave(in_chairs, me);
}

void pay(void)
{
    stages[me] = PAYING;
    tell('$', "goes to the till");
}

void leave_shop(void)
{
    if (shop->cashier)
        expect_stage(me, PAID, "left before its payment was taken");
    tell('.', "goes home");
    observe_leave(inside, me);
}

void turn_away(void)
{
    tell('.', "finds no seat, and goes away");
    observe_rest(observer, me);
}

bool sleep_until(sem_t *work)
{
    observe_request(observer, me);
    sem_wait(work);
    return atomic_load_explicit(gone, memory_order_relaxed) < customers;
}

static void begin_work(char look, const char *what, int customer)
{
    observe_enter(at_work, me);
    observe_enter(observer, me);
    draw(me, "%c", look);
    narrate("%s customer %d", what, customer);
}

static void end_work(int customer)
{
    draw(me, "z");
    narrate("is done with customer %d", customer);
    observe_leave(observer, me);
    observe_leave(at_work, me);
}

void cut_hair(int customer)
{
    begin_work('X', "cuts the hair of", customer);
    expect_stage(customer, IN_CHAIR, "was not in a chair when its haircut began");
    /* The barbers meet over their first haircuts, to show that they can all work at once. */
    bool all_needed = customers >= shop->barbers && shop->room >= shop->barbers;
    if (all_needed && observer_figures(observer, me).entries == 1)
        observe_meeting(observer, shop->barbers);
    pass_time(4 + customer % 3 * 3);
    stages[customer] = CUT;
    end_work(customer);
}

void accept_payment(int customer)
{
    begin_work('T', "takes money from", customer);
    expect_stage(customer, PAYING, "was not at the till when its payment was taken");
    stages[customer] = PAID;
    end_work(customer);
}

static void visit(void)
{
    pass_time(1);
    observe_request(observer, me);
    shop->customer();
    if (atomic_fetch_add_explicit(gone, 1, memory_order_relaxed) == customers - 1)
        shop->wake_staff();
}

static struct observer *new_place(const char *name, int most)
{
    struct observer *place = observer_create(name, participants);
    observer_require_at_most(place, most);
    for (int i = 0; i < customers; i++)
        observer_name(place, i, "customer %d", i);
    return place;
}

static void open_shop(void)
{
    expect_participants(customers + shop->barbers + (shop->cashier != NULL), "the shop");
    inside = new_place("the shop", shop->room);
    on_sofa = new_place("the sofa", seats);
    in_chairs = new_place("the row of chairs", shop->barbers);
    at_work = new_place("the barbers' work", shop->barbers);
    stages = new_shared(customers * sizeof *stages);
    gone = new_shared(sizeof *gone);

    open_picture(participants, 1);
    for (int i = 0; i < participants; i++)
        draw(i, i < customers ? "." : "z");
    printf(
        "The picture shows each customer: . is outside, i stands inside, s is on the sofa, C in a\n"
        "chair, $ at the till. Then come the staff: z is idle, X cuts hair, T works the till.\n");
    print_headings();
}

void run_shop(const struct shop *plan)
{
    shop = plan;
    open_shop();
    start_processes(customers, "customer", visit);
    start_processes(shop->barbers, "barber", shop->barber);
    if (shop->cashier)
        start_processes(1, "cashier", shop->cashier);
    wait_for_processes();

    print_figures("turns", false);
    struct observer_figures haircuts = observer_figures(in_chairs, OBSERVE_EVERYONE);
    printf("%ld of %d customers had a haircut. Most at once: %d in chairs, %d on the sofa.\n",
           haircuts.entries, customers, haircuts.most_inside,
           observer_figures(on_sofa, OBSERVE_EVERYONE).most_inside);
}

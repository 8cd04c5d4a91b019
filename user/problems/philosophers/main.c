/* Philosophers at a round table each need both of the chopsticks beside them to eat. */
#include "table.h"

#include <baton/semaphore_set.h>

static const struct variant variants[] = {
    {"asymmetric", RIGHT, "odd ones reach left first, even ones right first", asymmetric},
    {"four-seats", RIGHT, "one fewer may sit down than there are places", four_seats},
    {"both-at-once", RIGHT, "an AND semaphore gives both chopsticks or neither", both_at_once},
    {"monitor", RIGHT, "a monitor lets one eat when neither neighbour does", with_monitor},
    {"naive", WRONG, "all reach left first, and can deadlock", naive},
    {"polite", WRONG, "put down and retry, held to bounded waiting", polite},
    {"starved", WRONG, "the monitor, held to bounded waiting", starved},
    {0},
};

int philosophers = 5, meals = 2;

static const struct count counts[] = {
    {"philosophers", &philosophers, 2, 128, "places at the table"},
    {"meals", &meals, 1, 99999, "meals that each one eats"},
    {0},
};

static const struct special_count special_counts[] = {
    {"both-at-once", &philosophers, 5, 2, BATON_SEMAPHORE_SET_MAX},
    {"polite", &meals, 8, 1, 99999},
    {"starved", &philosophers, 4, 2, 128},
    {"starved", &meals, 8, 1, 99999},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(philosophers, "a meal");
    variant->run();

    print_figures("meals", true);
    conclude("Everyone ate, and never beside a neighbour who was eating. Most eating at once: %d.",
             observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}

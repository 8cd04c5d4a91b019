/* Philosophers at a round table each need both of the chopsticks beside them to eat. */
#include "table.h"

#include <stdio.h>

static const struct variant variants[] = {
    {"asymmetric", RIGHT, "odd ones reach left first, even ones right first", asymmetric},
    {"naive", WRONG, "all reach left first, and can deadlock", naive},
    {0},
};

int philosophers = 5, meals = 3;

static const struct count counts[] = {
    {"philosophers", &philosophers, 2, 128, "seats at the table"},
    {"meals", &meals, 1, 99999, "meals that each one eats"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments(argv, variants, counts);
    expect_participants(philosophers, "a meal");
    variant->run();

    print_figures("meals", true);
    printf("Everyone ate, and never beside a neighbour who was eating. Most eating at once: %d.\n",
           observer_figures(observer, OBSERVE_EVERYONE).most_inside);
    observer_destroy(observer);
    return 0;
}

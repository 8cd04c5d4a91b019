/* Customers and barbers wait for each other in a shop with only so many seats. */
#include "shop.h"

static const struct variant variants[] = {
    {"three-barbers", RIGHT, "three chairs, a sofa, standing room and one till", three_barbers},
    {"sleeping-barber", RIGHT, "one barber, and customers who leave if no seat is free",
     sleeping_barber},
    {0},
};

int customers = 5, seats = 4, capacity = 20;

static const struct count counts[] = {
    {"customers", &customers, 1, 128, "people who want a haircut"},
    {"seats", &seats, 1, 128, "places on the sofa"},
    {"capacity", &capacity, 1, 128, "customers that the three barbers' shop holds"},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    parse_arguments(argv, variants, counts)->run();
    observer_destroy(observer);
    return 0;
}

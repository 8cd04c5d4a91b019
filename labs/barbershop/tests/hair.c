/* What passes between customer and barber: ordinary memory, which the checker watches for races. */
#include "day.h"
#include "shop.h"

static volatile int hair[SHOP_CUSTOMER_LIMIT];

void touch_hair(int customer)
{
    hair[customer] = 1;
}

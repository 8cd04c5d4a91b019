/* One customer comes again and again, and then every customer comes. */
#include "day.h"
#include "shop.h"

#include <baton/lab.h>
#include <stdlib.h>
#include <string.h>

int main(void)
{
    /* Fresh memory happens to be zero, which would hide a field that was never set. */
    enum { SOILED = 8192 };
    free(memset(malloc(SOILED), 0x55, SOILED));

    run_traffic(1, 3, 1, 100);
    run_traffic(SHOP_BARBER_LIMIT, SHOP_CHAIR_LIMIT, SHOP_CUSTOMER_LIMIT, 3);
    lab_complete();
}

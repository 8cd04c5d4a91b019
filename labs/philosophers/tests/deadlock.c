/* Everyone runs freely, at tables of several sizes. */
#include "dinner.h"

#include <baton/lab.h>
#include <stddef.h>
#include <string.h>

int main(void)
{
    static const char *const parties[] = {"01", "012", "0123", "01234", "012345", NULL};
    for (const char *const *guests = parties; *guests != NULL; guests++) {
        int seats = (int)strlen(*guests);
        run_traffic(seats, *guests, seats <= 3 ? 2 : 1);
    }
    lab_complete();
}

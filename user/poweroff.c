/* Turns the machine off. */
#include "utility.h"

#include <baton/system.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("poweroff");
    check(baton_poweroff(), "poweroff");
    return 0;
}

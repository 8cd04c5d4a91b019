/* Prints how long the machine has run. */
#include "utility.h"

#include <sys/sysinfo.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("uptime");
    struct sysinfo machine;
    sysinfo(&machine);
    printf("up %ld:%02ld:%02ld\n", machine.uptime / 3600, machine.uptime / 60 % 60,
           machine.uptime % 60);
    return 0;
}

/* Prints how much memory is in use. */
#include "utility.h"

#include <sys/sysinfo.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    int shift = 10;
    const char *unit = "";
    for (int option; (option = getopt(argc, argv, "kmh")) != -1;) {
        if (option == '?')
            usage("free [-k | -m | -h]");
        shift = option == 'k' ? 10 : 20;
        unit = option == 'h' ? "Mi" : "";
    }
    struct sysinfo machine;
    sysinfo(&machine);
    unsigned long total = machine.totalram >> shift, unused = machine.freeram >> shift;
    int width = 11 - (int)strlen(unit);
    printf("%16s %11s %11s\nMem: %*lu%s %*lu%s %*lu%s\n", "total", "used", "free", width, total,
           unit, width, total - unused, unit, width, unused, unit);
    return 0;
}

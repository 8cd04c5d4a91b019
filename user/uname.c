/* Prints the names of the system and the machine. */
#include "utility.h"

#include <stdbool.h>
#include <sys/utsname.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    static const char letters[] = "snrvm";
    bool given[128] = {['s'] = argc == 1};
    for (int option; (option = getopt(argc, argv, "asnrvm")) != -1;)
        given[option] = true;
    if (given['?'] || optind < argc)
        usage("uname [-a] [-snrvm]");
    struct utsname names;
    uname(&names);
    const char *parts[] = {names.sysname, names.nodename, names.release, names.version,
                           names.machine};
    for (int i = 0, printed = 0; letters[i] != '\0'; i++) {
        if (given['a'] || given[(int)letters[i]])
            printf("%s%s", printed++ > 0 ? " " : "", parts[i]);
    }
    putchar('\n');
    return 0;
}

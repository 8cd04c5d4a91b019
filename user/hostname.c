/* Prints the machine's name. */
#include "utility.h"

#include <sys/utsname.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("hostname");
    struct utsname names;
    uname(&names);
    puts(names.nodename);
    return 0;
}

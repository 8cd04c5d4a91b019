/* Prints the user's name. */
#include "utility.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("whoami");
    puts(getlogin());
    return 0;
}

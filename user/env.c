/* Prints its environment. */
#include "utility.h"

int main(int argc, char **argv, char **environment)
{
    (void)argv;
    if (argc > 1)
        usage("env");
    while (*environment != NULL)
        puts(*environment++);
    return 0;
}

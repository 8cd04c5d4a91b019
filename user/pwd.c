/* Prints the current folder. */
#include "utility.h"

#include <limits.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("pwd");
    char path[PATH_MAX];
    check(getcwd(path, sizeof path) ? 0 : errno, "pwd");
    puts(path);
    return 0;
}

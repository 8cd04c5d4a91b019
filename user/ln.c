/* Gives a file a further name, or with -s makes a symbolic link to it. */
#include "utility.h"

#include <stdbool.h>
#include <unistd.h>

#define SYNOPSIS "ln [-s] FILE NEW_NAME"

int main(int argc, char **argv)
{
    bool is_symbolic = false;
    for (int option; (option = getopt(argc, argv, "s")) != -1; is_symbolic = true) {
        if (option == '?')
            usage(SYNOPSIS);
    }
    if (argc - optind != 2)
        usage(SYNOPSIS);
    const char *file = argv[optind], *name = argv[optind + 1];
    check((is_symbolic ? symlink(file, name) : link(file, name)) != 0 ? errno : 0, name);
    return 0;
}

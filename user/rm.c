/* Removes files, and with -r whole folders. */
#include "utility.h"

#include <ftw.h>
#include <stdbool.h>
#include <unistd.h>

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int main(int argc, char **argv)
{
    bool recursive = false, forced = false, failed = false;
    for (int option; (option = getopt(argc, argv, "rRf")) != -1;) {
        if (option == '?')
            usage("rm [-r] [-f] PATH...");
        forced |= option == 'f';
        recursive |= option != 'f';
    }
    if (optind == argc && !forced)
        usage("rm [-r] [-f] PATH...");
    for (int i = optind; i < argc; i++) {
        int result =
            recursive ? nftw(argv[i], remove_one, 16, FTW_DEPTH | FTW_PHYS) : unlink(argv[i]);
        if (result != 0 && !(forced && errno == ENOENT)) {
            fprintf(stderr, "rm: %s: %s\n", argv[i], strerror(errno));
            failed = true;
        }
    }
    return failed;
}

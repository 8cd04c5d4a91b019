/* Renames a file or folder, or moves it into a folder. */
#include "utility.h"

#include <libgen.h>
#include <sys/stat.h>

int main(int argc, char **argv)
{
    if (argc != 3 || argv[1][0] == '-')
        usage("mv PATH NEW_PATH");
    struct stat status;
    char *target = argv[2], *copy = strdup(argv[1]);
    check(copy ? 0 : ENOMEM, "mv");
    if (stat(target, &status) == 0 && S_ISDIR(status.st_mode))
        check(asprintf(&target, "%s/%s", argv[2], basename(copy)) < 0 ? ENOMEM : 0, "mv");
    free(copy);
    if (rename(argv[1], target) == 0)
        return 0;
    fprintf(stderr, "mv: %s to %s: %s\n", argv[1], target, strerror(errno));
    return 1;
}

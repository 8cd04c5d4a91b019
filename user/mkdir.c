/* Makes folders, and with -p those above them too. */
#include "utility.h"

#include <stdbool.h>
#include <sys/stat.h>

static void make(const char *path, bool may_exist)
{
    struct stat status;
    if (!may_exist || stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        check(mkdir(path, 0777) != 0 ? errno : 0, path);
}

int main(int argc, char **argv)
{
    bool parents = argc > 1 && strcmp(argv[1], "-p") == 0;
    if (argc < 2 + parents)
        usage("mkdir [-p] FOLDER...");
    for (int i = 1 + parents; i < argc; i++) {
        for (char *next = argv[i]; parents && *next != '\0'; next++) {
            if (*next == '/' && next != argv[i]) {
                *next = '\0';
                make(argv[i], true);
                *next = '/';
            }
        }
        make(argv[i], parents);
    }
    return 0;
}

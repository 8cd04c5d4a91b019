/* Copies a file. */
#include "utility.h"

#include <libgen.h>
#include <limits.h>
#include <sys/stat.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        usage("cp FILE NEW_FILE, or cp FILE FOLDER");
    struct stat source, target;
    check(stat(argv[1], &source) != 0 ? errno : S_ISDIR(source.st_mode) ? EISDIR : 0, argv[1]);

    char inside[PATH_MAX];
    const char *path = argv[2];
    if (stat(path, &target) == 0 && S_ISDIR(target.st_mode)) {
        snprintf(inside, sizeof inside, "%s/%s", path, basename(argv[1]));
        path = inside;
    }
    if (stat(path, &target) == 0 && target.st_ino == source.st_ino) {
        fprintf(stderr, "cp: %s and %s are the same file\n", argv[1], path);
        return 1;
    }

    FILE *from = fopen(argv[1], "r");
    check(from == NULL ? errno : 0, argv[1]);
    FILE *to = fopen(path, "w");
    check(to == NULL ? errno : 0, path);
    char bytes[4096];
    for (size_t size; (size = fread(bytes, 1, sizeof bytes, from)) > 0;)
        check(fwrite(bytes, 1, size, to) != size ? errno : 0, path);
    check(ferror(from) || fclose(to) != 0 ? errno : 0, "cp");
    return 0;
}

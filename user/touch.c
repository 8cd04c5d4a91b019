/* Sets the times of files to now, and makes those that are missing. */
#include "each_path.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static int touch(const char *path)
{
    int made = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (made >= 0)
        return close(made);
    return errno == EEXIST ? utimensat(AT_FDCWD, path, NULL, 0) : -1;
}

int main(int argc, char **argv)
{
    (void)argc;
    return for_each_path(argv, "touch FILE...", touch);
}

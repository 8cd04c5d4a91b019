/* Makes FIFOs. */
#include "each_path.h"

#include <sys/stat.h>

static int make(const char *path)
{
    return mkfifo(path, 0666);
}

int main(int argc, char **argv)
{
    (void)argc;
    return for_each_path(argv, "mkfifo PATH...", make);
}

/* Removes empty folders. */
#include "each_path.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    (void)argc;
    return for_each_path(argv, "rmdir FOLDER...", rmdir);
}

/* Prints its environment, or runs a program with a changed one. */
#include "utility.h"

#include <unistd.h>

extern char **environ;

int main(int argc, char **argv)
{
    int next = 1;
    for (; next < argc && strchr(argv[next], '=') != NULL; next++)
        check(putenv(argv[next]) == 0 ? 0 : errno, argv[next]);
    if (next < argc && argv[next][0] == '-')
        usage("env [NAME=VALUE...] [PROGRAM...]");
    if (next < argc) {
        execv(argv[next], argv + next);
        fprintf(stderr, "env: %s: %s\n", argv[next], strerror(errno));
        return 127;
    }
    for (char **variable = environ; *variable != NULL; variable++)
        puts(*variable);
    return 0;
}

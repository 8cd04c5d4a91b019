/* Runs a program, and says how long it took. */
#include "utility.h"

#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv)
{
    if (argc < 2)
        usage("time PROGRAM [ARGUMENT...]");

    double start = now();
    pid_t child = fork();
    check(child < 0 ? errno : 0, "time: cannot start a process");
    if (child == 0) {
        execv(argv[1], argv + 1);
        int error = errno;
        fprintf(stderr, "time: %s: %s\n", argv[1], strerror(error));
        return error == ENOENT ? 127 : 126;
    }
    int status;
    check(waitpid(child, &status, 0) < 0 ? errno : 0, "time: cannot wait");
    fprintf(stderr, "real %.3f s\n", now() - start);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* `baton lab new` links this into a solution once, to see whether what it prints depends on things
 * that will differ in a student's program: the time, ids, addresses and random numbers. */
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LATER_SECONDS = 7, LATER_MICROSECONDS = 654321, HEAP_BYTES = 1000, SEED = 2718 };

__attribute__((constructor)) static void shift(void)
{
    static void *volatile taken;
    taken = malloc(HEAP_BYTES);
    (void)taken;
    srand(SEED);
    srandom(SEED);
    srand48(SEED);
    sleep(LATER_SECONDS);
    usleep(LATER_MICROSECONDS);
    if (fork() == 0)
        _exit(0);
    wait(NULL);
}

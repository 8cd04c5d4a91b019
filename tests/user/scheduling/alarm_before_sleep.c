/* An alarm that is due just before a sleep ends has its handler run before the sleep returns. */
// cpus: 1 2
#include <assert.h>
#include <signal.h>
#include <unistd.h>

enum { ROUNDS = 200, MICROSECONDS = 1000 };

static volatile sig_atomic_t rings;

static void count(int signal)
{
    (void)signal;
    rings++;
}

int main(void)
{
    signal(SIGALRM, count);
    for (int round = 1; round <= ROUNDS; round++) {
        ualarm(MICROSECONDS, 0);
        usleep(MICROSECONDS);
        assert(rings == round);
    }
}

// status: 123
// cpus: 1 2
// report: ^Deadlock: threads wait for each other's mutexes
// report: \(transfer\) waits for mutex accounts\[0\], in transfer \(cycle_beside_a_runner\.c:19\)\n +held by thread \d+ \(transfer\), in transfer \(cycle_beside_a_runner\.c:17\)
// report: \(main\) is (running|ready)
// report: ^The cycle:\n(  thread \d+ \(transfer\) -> mutex accounts\[\d\] -> thread \d+ \(transfer\)\n){3}
// A ring of mutexes is reported at once, though another thread still runs.
#include "../../posix/expect.h"

enum { ACCOUNTS = 3 };

static pthread_mutex_t accounts[ACCOUNTS];
static pthread_barrier_t each_holds_one;

static void *transfer(void *from)
{
    pthread_mutex_lock(&accounts[(long)from]);
    pthread_barrier_wait(&each_holds_one);
    pthread_mutex_lock(&accounts[((long)from + 1) % ACCOUNTS]);
    return NULL;
}

int main(void)
{
    pthread_barrier_init(&each_holds_one, NULL, ACCOUNTS);
    for (long i = 0; i < ACCOUNTS; i++)
        start(transfer, (void *)i);
    for (;;)
        ;
}

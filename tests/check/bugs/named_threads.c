// verdict: deadlock
// report: thread \d+ \(the cook\) waits for semaphore order
// report: ^ +.*thread \d+ \(the cook\)$
// A report calls a thread by the name that the program gave it.
#include "../threads.h"

static sem_t order;

static void cook(void)
{
    char name[32];
    assert(pthread_setname_np(pthread_self(), "a name that is longer than 31 bytes") != 0);
    pthread_setname_np(pthread_self(), "the cook");
    assert(pthread_getname_np(pthread_self(), name, 8) != 0);
    assert(pthread_getname_np(pthread_self(), name, 9) == 0 && strcmp(name, "the cook") == 0);
    sem_wait(&order);
}

int main(void)
{
    sem_init(&order, 0, 0);
    start(1, cook);
    join_all();
}

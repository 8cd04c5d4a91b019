// verdict: misuse
// report: gate
// Main destroys a semaphore on which a thread may be waiting.
#include "../threads.h"

static sem_t gate;

static void waiter(void)
{
    sem_wait(&gate);
}

int main(void)
{
    sem_init(&gate, 0, 0);
    start(1, waiter);
    sem_destroy(&gate);
}

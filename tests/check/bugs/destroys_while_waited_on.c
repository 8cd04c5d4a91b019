// verdict: misuse
// report: gate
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

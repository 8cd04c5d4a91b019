// verdict: race
// report: ^Data race on (i|\*argument)
// Each thread is given the address of a loop's variable, which main goes on changing.
#include "../threads.h"

static void *worker(void *argument)
{
    return (void *)(long)*(int *)argument;
}

int main(void)
{
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        pthread_create(&threads[i], NULL, worker, &i);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
}

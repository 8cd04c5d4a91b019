// verdict: misuse
// report: names a thread that does not exist
// Only the first handle was filled in.
#include "../threads.h"

static void *work(void *unused)
{
    return unused;
}

int main(void)
{
    pthread_t workers[2] = {0};
    pthread_create(&workers[0], NULL, work, NULL);
    for (int i = 0; i < 2; i++)
        pthread_cancel(workers[i]);
}
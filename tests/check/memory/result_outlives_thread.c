// verdict: misuse
// report: local variable of thread 4 \(\w+\), which has ended
// The result was a local of the thread.
#include "../threads.h"

static void *work(void *unused)
{
    int sum = 42;
    pthread_exit(&sum);
    return unused;
}

int main(void)
{
    pthread_t worker;
    void *sum;
    pthread_create(&worker, NULL, work, NULL);
    pthread_join(worker, &sum);
    printf("%d\n", *(int *)sum);
}
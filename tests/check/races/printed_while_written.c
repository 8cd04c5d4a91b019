// verdict: race
// report: reads it in main \(printed_while_written.c:
// Only the library reads the string, as it prints it.
#include <pthread.h>
#include <stdio.h>

static char state[8] = "idle";

static void *work(void *unused)
{
    state[1] = 'D';
    return unused;
}

int main(void)
{
    pthread_t worker;
    pthread_create(&worker, NULL, work, NULL);
    printf("the worker is %s\n", state);
    pthread_join(worker, NULL);
}

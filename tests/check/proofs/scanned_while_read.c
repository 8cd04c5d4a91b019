// verdict: race
// options: --prove
// Only the library writes the number, as it scans it.
#include <pthread.h>
#include <stdio.h>

static int order;

static void *take_order(void *unused)
{
    sscanf("5", "%d", &order);
    return unused;
}

int main(void)
{
    pthread_t waiter;
    pthread_create(&waiter, NULL, take_order, NULL);
    printf("%d\n", order);
    pthread_join(waiter, NULL);
}

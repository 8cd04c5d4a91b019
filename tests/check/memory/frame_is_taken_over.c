// verdict: misuse
// report: function that has returned
// Another call's frame lies where the argument was.
#include "../threads.h"

static pthread_t worker;

static void *work(void *seat)
{
    printf("%d\n", *(int *)seat);
    return NULL;
}

static void begin(void)
{
    int seat = 7;
    pthread_create(&worker, NULL, work, &seat);
}

static void finish(void)
{
    char report[200];
    pthread_join(worker, NULL);
    snprintf(report, sizeof report, "done");
}

int main(void)
{
    begin();
    finish();
}
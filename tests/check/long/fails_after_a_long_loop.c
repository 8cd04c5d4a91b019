// verdict: race
// report: Data race on finished
// The race comes when more than a million steps have gone by.
#include "../threads.h"

static pthread_mutex_t lock;
static int total, finished;

static void worker(void)
{
    for (int i = 0; i < 150000; i++) {
        pthread_mutex_lock(&lock);
        total++;
        pthread_mutex_unlock(&lock);
    }
    finished++;
}

int main(void)
{
    start(2, worker);
    join_all();
}

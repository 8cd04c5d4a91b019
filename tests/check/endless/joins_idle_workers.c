// verdict: pass
// options: --schedules 20 --steps 2000
// All the work is there from the start, so the workers wait for the first time when it is done.
#include "../threads.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t has_job = PTHREAD_COND_INITIALIZER;
static int jobs = 3;

static void worker(void)
{
    for (;;) {
        pthread_mutex_lock(&lock);
        while (jobs == 0)
            pthread_cond_wait(&has_job, &lock);
        jobs--;
        pthread_mutex_unlock(&lock);
    }
}

static void ticker(void)
{
    for (;;)
        sleep(1);
}

int main(void)
{
    start(1, ticker);
    start(2, worker);
    join_all();
}

// verdict: deadlock
// report: Other schedules end
// options: --no-spurious
// The signal may come before the wait, and then only the clock goes on.
#include "../threads.h"

static pthread_mutex_t lock;
static pthread_cond_t done;

static void worker(void)
{
    pthread_cond_signal(&done);
}

static void ticker(void)
{
    for (int ticks = 0;; ticks++) {
        sleep(1);
        printf("tick %d\n", ticks);
    }
}

int main(void)
{
    start(1, ticker);
    start(1, worker);
    pthread_mutex_lock(&lock);
    pthread_cond_wait(&done, &lock);
    pthread_mutex_unlock(&lock);
}

// verdict: assertion
// options: --no-spurious
// report: \A(?![\s\S]*not under an)
// The waiter does test again, though for another thing than at first. So that is not the cause.
#include "../threads.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t is_passed = PTHREAD_COND_INITIALIZER;
static int is_taken = 1, waiters, passes, handovers;

static void enter(void)
{
    pthread_mutex_lock(&mutex);
    if (is_taken) {
        waiters++;
        do
            pthread_cond_wait(&is_passed, &mutex);
        while (passes == 0);
        passes--;
        assert(++handovers == 0);
    }
    pthread_mutex_unlock(&mutex);
}

int main(void)
{
    start(1, enter);
    pthread_mutex_lock(&mutex);
    is_taken = passes = waiters > 0;
    waiters -= passes;
    pthread_cond_signal(&is_passed);
    pthread_mutex_unlock(&mutex);
    join_all();
}

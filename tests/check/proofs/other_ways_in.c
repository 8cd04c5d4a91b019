// verdict: pass
// options: --prove --starvation
// report: ^Proved
// Nobody starves here, though one thread's try may always fail, one may never have anything to
// print, and one may never have to count itself as a waiter.
#include "../threads.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t has_changed = PTHREAD_COND_INITIALIZER;
static int level, waiters;

static void change(void)
{
    for (;;) {
        if (pthread_mutex_trylock(&mutex) == 0)
            puts("at once");
        else
            pthread_mutex_lock(&mutex);
        level = !level;
        if (waiters > 0)
            pthread_cond_signal(&has_changed);
        pthread_mutex_unlock(&mutex);
    }
}

static void watch(void)
{
    for (;;) {
        pthread_mutex_lock(&mutex);
        if (level == 1) {
            puts("high");
            waiters++;
            pthread_cond_wait(&has_changed, &mutex);
            waiters--;
        }
        pthread_mutex_unlock(&mutex);
    }
}

int main(void)
{
    start(1, watch);
    start(1, change);
    pause();
}

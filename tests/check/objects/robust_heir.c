// verdict: pass
// options: --schedules 200
// The heir of a robust mutex sees what the dead owner wrote, also if it was in a condition wait.
#include "../threads.h"
#include <errno.h>

static pthread_mutex_t lock;
static pthread_cond_t changed;
static int state;

static void die_holding_it(void)
{
    if (pthread_mutex_lock(&lock) == EOWNERDEAD)
        pthread_mutex_consistent(&lock);
    pthread_cond_signal(&changed);
    state++;
}

int main(void)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&lock, &attributes);
    pthread_mutex_lock(&lock);
    start(2, die_holding_it);
    while (state < 2) {
        if (pthread_cond_wait(&changed, &lock) == EOWNERDEAD)
            pthread_mutex_consistent(&lock);
    }
    join_all();
}
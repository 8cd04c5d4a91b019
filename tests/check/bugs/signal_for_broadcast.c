// verdict: deadlock
// report: open has changed since thread \d \(call\) tested it,\s+but the signal on opened woke another
// One signal wakes one of the two who wait at the gate.
#include "../threads.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t opened = PTHREAD_COND_INITIALIZER;
static bool is_open;

static void visitor(void)
{
    pthread_mutex_lock(&lock);
    while (!is_open)
        pthread_cond_wait(&opened, &lock);
    pthread_mutex_unlock(&lock);
}

int main(void)
{
    start(2, visitor);
    sleep(1);
    pthread_mutex_lock(&lock);
    is_open = true;
    pthread_cond_signal(&opened);
    pthread_mutex_unlock(&lock);
    join_all();
}

// verdict: pass
// options: --schedules 200 --any-order
// With `while`, no wake-up does harm.
#include "../threads.h"

static pthread_mutex_t lock;
static pthread_cond_t opened;
static bool is_open;

static void keeper(void)
{
    pthread_mutex_lock(&lock);
    is_open = true;
    pthread_cond_signal(&opened);
    pthread_mutex_unlock(&lock);
}

int main(void)
{
    start(1, keeper);
    pthread_mutex_lock(&lock);
    while (!is_open)
        pthread_cond_wait(&opened, &lock);
    assert(is_open);
    pthread_mutex_unlock(&lock);
    join_all();
}

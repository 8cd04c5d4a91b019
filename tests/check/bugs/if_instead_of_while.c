// verdict: assertion
// report: wakes
// Between the signal and the waiter's return, the signaller itself takes the item back.
#include "../threads.h"

static pthread_mutex_t lock;
static pthread_cond_t has_item;
static int items;

static void give(void)
{
    pthread_mutex_lock(&lock);
    items++;
    pthread_cond_signal(&has_item);
    pthread_mutex_unlock(&lock);
}

static void take(void)
{
    pthread_mutex_lock(&lock);
    if (items == 0)
        pthread_cond_wait(&has_item, &lock);
    assert(items-- > 0);
    pthread_mutex_unlock(&lock);
}

int main(void)
{
    start(1, take);
    give();
    pthread_mutex_lock(&lock);
    items = 0;
    pthread_mutex_unlock(&lock);
    give();
    join_all();
}

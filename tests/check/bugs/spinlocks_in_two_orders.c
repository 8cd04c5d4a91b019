// verdict: livelock
// report: finds (left|right) locked
// With spinlocks nobody sleeps, so opposite orders end in a livelock.
#include "../threads.h"

static pthread_spinlock_t left, right;

static void take(pthread_spinlock_t *first, pthread_spinlock_t *second)
{
    pthread_spin_lock(first);
    pthread_spin_lock(second);
    pthread_spin_unlock(second);
    pthread_spin_unlock(first);
}

static void backwards(void)
{
    take(&right, &left);
}

int main(void)
{
    pthread_spin_init(&left, 0);
    pthread_spin_init(&right, 0);
    start(1, backwards);
    take(&left, &right);
    join_all();
}

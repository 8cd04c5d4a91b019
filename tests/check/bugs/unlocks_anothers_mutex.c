// verdict: misuse
// report: lets go of lock, which it does not hold
// A thread unlocks the mutex that main holds.
#include "../threads.h"

static pthread_mutex_t lock;

static void meddler(void)
{
    pthread_mutex_unlock(&lock);
}

int main(void)
{
    pthread_mutex_lock(&lock);
    start(1, meddler);
    join_all();
}

// verdict: deadlock
// report: which has ended
// A thread ends with the mutex held, so the other waits for ever.
#include "../threads.h"

static pthread_mutex_t lock;

static void forgetful(void)
{
    pthread_mutex_lock(&lock);
}

int main(void)
{
    start(2, forgetful);
    join_all();
}

// verdict: misuse
// report: not process-shared.*pthread_mutexattr_setpshared
// Zeros are an initializer, but only for a mutex that one process uses.
#include "../threads.h"

int main(void)
{
    pthread_mutex_t *lock = shared_memory(sizeof *lock);
    fork();
    pthread_mutex_lock(lock);
    pthread_mutex_unlock(lock);
    wait(NULL);
}
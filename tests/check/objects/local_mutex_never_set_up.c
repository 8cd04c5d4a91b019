// verdict: misuse
// report: has not been initialized
// A local starts with whatever the stack held.
#include "../threads.h"

int main(void)
{
    pthread_mutex_t lock;
    pthread_mutex_lock(&lock);
}
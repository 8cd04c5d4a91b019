// verdict: misuse
// report: uses done, which has not been initialized
// Unlike a mutex, a semaphore has no initializer.
#include "../threads.h"

static sem_t done;

int main(void)
{
    sem_post(&done);
}
/* Wrong: it leaves the work to the library. */
#include "section.h"

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void entry_section(int me)
{
    (void)me;
    pthread_mutex_lock(&lock);
}

void exit_section(int me)
{
    (void)me;
    pthread_mutex_unlock(&lock);
}

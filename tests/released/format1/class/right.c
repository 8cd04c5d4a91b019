/* A count that threads share. */
#include "tally.h"
#include <pthread.h>

int tally;

/* Lab tally: begin. Your variables go here. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
/* Lab tally: end. */

void tally_add(int amount)
{
    /* Lab tally: begin. Add to the tally, one thread at a time. */
    pthread_mutex_lock(&guard);
    tally += amount;
    pthread_mutex_unlock(&guard);
    /* Lab tally: end. */
}

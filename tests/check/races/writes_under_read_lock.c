// verdict: race
// options: --schedules 1
// Readers do not order each other, so even one after the other is a race.
#include "../threads.h"

static pthread_rwlock_t lock;
static int hits;

static void reader(void)
{
    pthread_rwlock_rdlock(&lock);
    hits++;
    pthread_rwlock_unlock(&lock);
}

int main(void)
{
    start(2, reader);
    join_all();
}

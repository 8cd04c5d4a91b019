// verdict: starvation
// options: --prove --starvation
// report: the loop begins[\s\S]*and again, for ever
// A lock that is exclusive, but not fair. The tests of proofs also try the others, with -DLOCK.
#include "../threads.h"

enum { TEST_AND_SET, SPINLOCK, GIVING_WAY, TRYING, CONDITION, TICKET, SEMAPHORE, MUTEX };

#ifndef LOCK
#define LOCK TEST_AND_SET
#endif

static atomic_int flags[2], serving;
static atomic_uchar ticket;
static pthread_spinlock_t spinlock;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t is_free = PTHREAD_COND_INITIALIZER;
static sem_t semaphore;
static int is_taken, inside;

static void enter(int me)
{
    if (LOCK == TEST_AND_SET) { // NOLINT: -D sets it
        while (atomic_exchange(&flags[0], 1))
            continue;
    } else if (LOCK == SPINLOCK) {
        pthread_spin_lock(&spinlock);
    } else if (LOCK == GIVING_WAY) {
        for (flags[me] = 1; flags[!me]; flags[me] = 1)
            flags[me] = 0;
    } else if (LOCK == TRYING) {
        while (sem_trywait(&semaphore) != 0)
            usleep(1);
    } else if (LOCK == CONDITION) {
        pthread_mutex_lock(&mutex);
        while (is_taken) {
            puts("waiting");
            pthread_cond_wait(&is_free, &mutex);
        }
        is_taken = 1;
        pthread_mutex_unlock(&mutex);
    } else if (LOCK == TICKET) {
        for (int mine = atomic_fetch_add(&ticket, 64) / 64; serving != mine;)
            continue;
    } else if (LOCK == SEMAPHORE) {
        sem_wait(&semaphore);
    } else {
        pthread_mutex_lock(&mutex);
    }
}

static void leave(int me)
{
    if (LOCK == TEST_AND_SET || LOCK == GIVING_WAY) { // NOLINT: -D sets it
        flags[LOCK == GIVING_WAY ? me : 0] = 0;
    } else if (LOCK == SPINLOCK) {
        pthread_spin_unlock(&spinlock);
    } else if (LOCK == CONDITION) {
        pthread_mutex_lock(&mutex);
        is_taken = 0;
        pthread_cond_signal(&is_free);
        pthread_mutex_unlock(&mutex);
    } else if (LOCK == TICKET) {
        serving = (serving + 1) % 4;
    } else if (LOCK == MUTEX) {
        pthread_mutex_unlock(&mutex);
    } else {
        sem_post(&semaphore);
    }
}

static void contend(int me)
{
    for (;;) {
        enter(me);
        assert(++inside == 1);
        inside--;
        leave(me);
    }
}

static void other(void)
{
    contend(1);
}

int main(void)
{
    sem_init(&semaphore, 0, 1);
    start(1, other);
    contend(0);
}

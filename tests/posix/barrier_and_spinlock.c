// cpus: 1 4
// Barriers hold everyone back, round after round, and spinlocks exclude.
#include "expect.h"

enum { THREADS = 4, ROUNDS = 50, INCREMENTS = 1000 };

static pthread_barrier_t barrier;
static atomic_int arrivals, serial_threads;
static pthread_spinlock_t spinlock;
static long counter;

static void *meet(void *unused)
{
    for (int round = 1; round <= ROUNDS; round++) {
        arrivals++;
        int result = pthread_barrier_wait(&barrier);
        EXPECT(result == 0 || result == PTHREAD_BARRIER_SERIAL_THREAD);
        EXPECT(arrivals >= round * THREADS && arrivals < (round + 1) * THREADS);
        serial_threads += result != 0;
        if (result != 0 && round == ROUNDS)
            EXPECT_OK(pthread_barrier_destroy(&barrier));
    }
    return unused;
}

static void *count(void *unused)
{
    for (int i = 0; i < INCREMENTS; i++) {
        EXPECT_OK(pthread_spin_lock(&spinlock));
        long seen = counter;
        if (i == 0)
            sched_yield();
        counter = seen + 1;
        EXPECT_OK(pthread_spin_unlock(&spinlock));
    }
    return unused;
}

int main(void)
{
    EXPECT_EQUAL(pthread_barrier_init(&barrier, NULL, 0), EINVAL);
    EXPECT_OK(pthread_barrier_init(&barrier, NULL, THREADS));
    in_threads(THREADS, meet);
    EXPECT_EQUAL(serial_threads, ROUNDS);
    EXPECT_OK(pthread_barrier_init(&barrier, NULL, 1));
    EXPECT_EQUAL(pthread_barrier_wait(&barrier), PTHREAD_BARRIER_SERIAL_THREAD);

    EXPECT_OK(pthread_spin_init(&spinlock, PTHREAD_PROCESS_PRIVATE));
    in_threads(THREADS, count);
    EXPECT_EQUAL(counter, THREADS * INCREMENTS);
    EXPECT_OK(pthread_spin_trylock(&spinlock));
    EXPECT_EQUAL(pthread_spin_trylock(&spinlock), EBUSY);
    EXPECT_OK(pthread_spin_unlock(&spinlock));
    EXPECT_OK(pthread_spin_destroy(&spinlock));
}

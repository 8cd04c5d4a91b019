// verdict: pass
// options: --schedules 150
// Each plain variable is ordered by one primitive and by nothing else.
#include "../threads.h"

static pthread_mutex_t mutex;
static pthread_rwlock_t rwlock;
static pthread_spinlock_t spinlock;
static pthread_barrier_t barrier;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static sem_t semaphore;
static int value, slots[2];
static atomic_int seats_taken;

static void by_mutex(void)
{
    while (pthread_mutex_trylock(&mutex) != 0)
        ;
    value++;
    pthread_mutex_unlock(&mutex);
}

static void by_rwlock(void)
{
    pthread_rwlock_rdlock(&rwlock);
    assert(value > 0);
    pthread_rwlock_unlock(&rwlock);
    pthread_rwlock_wrlock(&rwlock);
    value++;
    pthread_rwlock_unlock(&rwlock);
}

static void by_spinlock(void)
{
    pthread_spin_lock(&spinlock);
    value++;
    pthread_spin_unlock(&spinlock);
}

static void by_semaphore(void)
{
    sem_wait(&semaphore);
    value++;
    sem_post(&semaphore);
}

static void by_stream_lock(void)
{
    flockfile(stdout);
    value++;
    funlockfile(stdout);
}

static void add_two(void)
{
    value += 2;
}

static void by_once(void)
{
    pthread_once(&once, add_two);
    assert(value == 12);
}

static void by_barrier(void)
{
    int me = atomic_fetch_add_explicit(&seats_taken, 1, memory_order_relaxed);
    for (int round = 1; round <= 2; round++) {
        slots[me] = round;
        pthread_barrier_wait(&barrier);
        assert(slots[1 - me] == round);
        pthread_barrier_wait(&barrier);
    }
}

int main(void)
{
    void (*const bodies[])(void) = {by_mutex,       by_rwlock, by_spinlock, by_semaphore,
                                    by_stream_lock, by_once,   by_barrier};
    pthread_spin_init(&spinlock, 0);
    pthread_barrier_init(&barrier, NULL, 2);
    sem_init(&semaphore, 0, 1);
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        start(2, bodies[i]);
        join_all();
    }
}

// The threads of C11, and <stdatomic.h>.
#include "expect.h"

#include <threads.h>

enum { THREADS = 3 };

static mtx_t mutex;
static cnd_t all_here;
static tss_t key;
static once_flag once = ONCE_FLAG_INIT;
static thread_local int mine;
static int arrivals;
static atomic_int set_ups, destructions;

static void destroy(void *value)
{
    atomic_fetch_add(&destructions, value == &mine);
}

static void set_up(void)
{
    set_ups++;
    EXPECT_EQUAL(tss_create(&key, destroy), thrd_success);
}

static int arrive(void *result)
{
    call_once(&once, set_up);
    EXPECT(tss_set(key, &mine) == thrd_success && tss_get(key) == &mine);
    EXPECT_EQUAL(mtx_lock(&mutex), thrd_success);
    if (++arrivals == THREADS)
        cnd_broadcast(&all_here);
    while (arrivals < THREADS)
        EXPECT_EQUAL(cnd_wait(&all_here, &mutex), thrd_success);
    mtx_unlock(&mutex);
    if (!result)
        thrd_exit(0);
    return -(int)(long)result;
}

static void *find_busy(void *unused)
{
    EXPECT_EQUAL(mtx_trylock(&mutex), thrd_busy);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, mtx_timedlock(&mutex, &deadline), thrd_timedout);
    return unused;
}

int main(void)
{
    EXPECT_EQUAL(mtx_init(&mutex, mtx_timed | mtx_recursive), thrd_success);
    EXPECT_EQUAL(cnd_init(&all_here), thrd_success);
    thrd_t threads[THREADS];
    for (long i = 0; i < THREADS; i++)
        EXPECT_EQUAL(thrd_create(&threads[i], arrive, (void *)i), thrd_success);
    for (int i = 0, result; i < THREADS; i++)
        EXPECT(thrd_join(threads[i], &result) == thrd_success && result == -i);
    EXPECT(set_ups == 1 && destructions == THREADS);

    mtx_lock(&mutex);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, cnd_timedwait(&all_here, &mutex, &deadline),
                          thrd_timedout);
    EXPECT_EQUAL(mtx_trylock(&mutex), thrd_success);
    in_thread(find_busy, NULL);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, thrd_sleep(&(struct timespec){0, 5000000}, NULL), 0);
}

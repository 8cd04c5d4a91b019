// cpus: 1 4
// output: ^destructor$
// Data of each thread's own (keys, _Thread_local, errno), pthread_once, and constructors.
#include "expect.h"

#include <limits.h>

static _Thread_local int preset = 42;
static _Thread_local char zeroed[5000];
static _Thread_local _Alignas(256) char aligned = 'a';

static void *use_thread_locals(void *number)
{
    EXPECT(preset == 42 && aligned == 'a' && zeroed[0] == 0 && zeroed[4999] == 0);
    volatile long address = (long)&aligned;
    EXPECT_EQUAL(address % 256, 0);
    errno = preset = (int)(long)number;
    memset(zeroed, 1, sizeof zeroed);
    sched_yield();
    EXPECT(preset == (long)number && errno == (long)number);
    return NULL;
}

static pthread_key_t key;
static int destructions;

static void store_again(void *value)
{
    EXPECT(pthread_getspecific(key) == NULL);
    destructions++;
    if ((long)value > 1)
        pthread_setspecific(key, (void *)((long)value - 1));
}

ROUTINE(store, pthread_getspecific(key) || pthread_setspecific(key, argument))

static int destructions_for(long value)
{
    destructions = 0;
    EXPECT_OK(in_thread(store, (void *)value));
    return destructions;
}

static void test_keys(void)
{
    EXPECT_OK(pthread_key_create(&key, store_again));
    EXPECT_OK(store(&key));
    EXPECT_EQUAL(destructions_for(0), 0);
    EXPECT_EQUAL(destructions_for(2), 2);
    EXPECT_EQUAL(destructions_for(100), PTHREAD_DESTRUCTOR_ITERATIONS);
    EXPECT(pthread_getspecific(key) == &key);

    EXPECT_OK(pthread_key_delete(key));
    EXPECT_EQUAL(pthread_key_delete(key), EINVAL);
    EXPECT_EQUAL(pthread_setspecific(key, &key), EINVAL);
    for (int i = 0; i < PTHREAD_KEYS_MAX; i++) {
        EXPECT_OK(pthread_key_create(&key, NULL));
        EXPECT(pthread_getspecific(key) == NULL);
    }
    EXPECT_EQUAL(pthread_key_create(&key, NULL), EAGAIN);
}

static pthread_once_t once = PTHREAD_ONCE_INIT;
static atomic_int attempts, completions;

static void block_the_first_time(void)
{
    if (attempts++ == 0)
        pause();
    completions++;
}

ROUTINE(completions_after_once, pthread_once(&once, block_the_first_time) + completions)

static void test_once(void)
{
    pthread_t runner = start_blocked(completions_after_once, NULL);
    pthread_t second = start_blocked(completions_after_once, NULL);
    pthread_t third = start_blocked(completions_after_once, NULL);
    EXPECT_EQUAL(attempts, 1);
    expect_cancelled(runner);
    EXPECT(finish(second) == 1 && finish(third) == 1 && attempts == 2);
}

__attribute__((constructor(200))) static void later_constructor(void)
{
    note('b');
}

__attribute__((constructor(101))) static void earlier_constructor(void)
{
    note(aligned);
}

__attribute__((destructor)) static void destructor(void)
{
    puts("destructor");
}

int main(void)
{
    expect_events("ab");
    use_thread_locals(NULL);
    in_threads(4, use_thread_locals);
    in_threads(4, use_thread_locals); /* on reused stacks */
    test_keys();
    test_once();
}

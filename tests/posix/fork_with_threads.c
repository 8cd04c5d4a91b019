// cpus: 1 4
// What the child of a fork finds, when the parent has threads and holds locks.
#include "expect.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t key;
static atomic_bool stop;

#define HANDLER(letter)                                                                            \
    static void note_##letter(void)                                                                \
    {                                                                                              \
        note(#letter[0]);                                                                          \
    }

HANDLER(a)
HANDLER(b)
HANDLER(c)
HANDLER(d)
HANDLER(e)

ROUTINE(lock_and_unlock, pthread_mutex_lock(&mutex) || pthread_mutex_unlock(&mutex))
ROUTINE(unlock_and_reuse, pthread_mutex_unlock(&mutex) || lock_and_unlock(NULL))
ROUTINE(unlock_in_grandchild, reap(spawn(unlock_and_reuse, NULL)))
ROUTINE(unlock_for_new_thread, ({
            pthread_t waiter = start_blocked(lock_and_unlock, NULL);
            pthread_mutex_unlock(&mutex) || finish(waiter);
        }))

static void test_held_mutex(void)
{
    pthread_mutex_lock(&mutex);
    EXPECT_OK(reap(spawn(unlock_and_reuse, NULL)));
    pthread_t waiter = start_blocked(lock_and_unlock, NULL);
    EXPECT_OK(reap(spawn(unlock_and_reuse, NULL)));
    EXPECT_OK(reap(spawn(unlock_in_grandchild, NULL)));
    EXPECT_OK(reap(spawn(unlock_for_new_thread, NULL)));
    pthread_mutex_unlock(&mutex);
    EXPECT_OK(finish(waiter));
}

static void *allocate(void *unused)
{
    for (size_t size = 1; size < 4000; size += 100) {
        char *volatile block = malloc(size);
        memset(block, 1, size);
        free(block);
    }
    return unused;
}

static void *keep_allocating(void *unused)
{
    while (!stop)
        allocate(NULL);
    return unused;
}

ROUTINE(read_input, getchar())
ROUTINE(use_library, allocate(NULL) || ftrylockfile(stdin) || in_thread(allocate, NULL))

static void test_library_locks(void)
{
    int ends[2];
    EXPECT(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    pthread_t reader = start_blocked(read_input, NULL);
    pthread_t allocator = start(keep_allocating, NULL);
    for (int i = 0; i < 10; i++)
        EXPECT_OK(reap(spawn(use_library, NULL)));
    stop = true;
    finish(allocator);
    close(ends[1]);
    EXPECT_EQUAL(finish(reader), EOF);
}

static void *check_child(void *parent)
{
    expect_events("abe");
    EXPECT(pthread_equal(pthread_self(), (pthread_t)parent) && pthread_getspecific(key) == &key);
    pthread_exit(NULL); /* as the only thread, which ends the process with 0 */
}

static void *test_handlers(void *unused)
{
    EXPECT_OK(pthread_atfork(note_b, note_c, NULL));
    EXPECT_OK(pthread_atfork(note_a, note_d, note_e));
    pthread_key_create(&key, NULL);
    pthread_setspecific(key, &key);
    EXPECT_OK(reap(spawn(check_child, (void *)pthread_self())));
    expect_events("abcd");
    return unused;
}

int main(void)
{
    test_held_mutex();
    test_library_locks();
    in_thread(test_handlers, NULL);
}

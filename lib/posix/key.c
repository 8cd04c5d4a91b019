/* Thread-specific data: a key names one value in each thread. */
#include "posix/thread.h"

#include <stdlib.h>

/* A key's generation is odd while it is in use. A value stored under an earlier one is stale. */
static struct key {
    unsigned long generation;
    void (*destructor)(void *);
} keys[PTHREAD_KEYS_MAX];

static struct library_lock keys_lock = {.unseen = true};

static _Thread_local struct value {
    unsigned long generation;
    void *pointer;
} * values;

static unsigned long generation_of(pthread_key_t key)
{
    return key < PTHREAD_KEYS_MAX ? __atomic_load_n(&keys[key].generation, __ATOMIC_ACQUIRE) : 0;
}

static bool in_use(pthread_key_t key)
{
    return generation_of(key) % 2 == 1;
}

PUBLIC int pthread_key_create(pthread_key_t *created, void (*destructor)(void *))
{
    library_lock_acquire(&keys_lock);
    pthread_key_t key = 0;
    while (in_use(key))
        key++;
    if (key < PTHREAD_KEYS_MAX) {
        keys[key].destructor = destructor;
        __atomic_add_fetch(&keys[key].generation, 1, __ATOMIC_RELEASE);
        *created = key;
    }
    library_lock_release(&keys_lock);
    return key < PTHREAD_KEYS_MAX ? 0 : EAGAIN;
}

PUBLIC int pthread_key_delete(pthread_key_t key)
{
    library_lock_acquire(&keys_lock);
    bool valid = in_use(key);
    if (valid)
        __atomic_add_fetch(&keys[key].generation, 1, __ATOMIC_RELEASE);
    library_lock_release(&keys_lock);
    return valid ? 0 : EINVAL;
}

PUBLIC void *pthread_getspecific(pthread_key_t key)
{
    if (!values || key >= PTHREAD_KEYS_MAX || values[key].generation != generation_of(key))
        return NULL;
    return values[key].pointer;
}

/* Returns whether it called a destructor, which may have stored new values. */
static bool destroy_values(void)
{
    bool called = false;
    for (pthread_key_t key = 0; key < PTHREAD_KEYS_MAX; key++) {
        void (*destructor)(void *) = keys[key].destructor;
        void *pointer = pthread_getspecific(key);
        if (pointer && destructor) {
            values[key].pointer = NULL;
            destructor(pointer);
            called = true;
        }
    }
    return called;
}

static void drop_values(void)
{
    for (int round = 0; round < PTHREAD_DESTRUCTOR_ITERATIONS && destroy_values(); round++)
        continue;
    free(values);
    values = NULL;
}

PUBLIC int pthread_setspecific(pthread_key_t key, const void *pointer)
{
    if (!in_use(key))
        return EINVAL;
    if (!values)
        values = calloc(PTHREAD_KEYS_MAX, sizeof *values);
    if (!values)
        return ENOMEM;
    this_thread()->drop_key_values = drop_values;
    values[key] = (struct value){generation_of(key), (void *)pointer};
    return 0;
}

/* The fast paths: operations that need neither wait nor wake, done by one compare-and-swap.
 *
 * While no thread waits on an object, its whole state is one word in the program's memory (abi.h
 * has the table). Once one waits, the word is OBJECT_ATTACHED, none of these applies, and the
 * kernel's own primitive decides. Each function returns whether it did the operation. If they all
 * just returned false, programs would only be slower.
 *
 * The C library tries these first. The kernel tries them again in a lock's spin phase.
 */
#pragma once

#include "common/abi.h"
#include <limits.h>
#include <stdbool.h>

static inline uint32_t object_state(const struct sync_object *object)
{
    return __atomic_load_n(&object->state, __ATOMIC_RELAXED);
}

static inline bool object_swap(struct sync_object *object, uint32_t expected, uint32_t value)
{
    return __builtin_expect(__sync_bool_compare_and_swap(&object->state, expected, value), true);
}

/* Adds to the state if that is from `least` to `most`, which OBJECT_ATTACHED never is. */
static inline bool object_add(struct sync_object *object, int amount, uint32_t least, uint32_t most)
{
    for (uint32_t state;
         __builtin_expect((state = object_state(object)) - least <= most - least, true);) {
        if (object_swap(object, state, state + amount))
            return true;
    }
    return false;
}

static inline bool fast_semaphore_wait(struct sync_object *semaphore)
{
    return object_add(semaphore, -1, 1, INT_MAX);
}

static inline bool fast_semaphore_signal(struct sync_object *semaphore)
{
    return object_add(semaphore, 1, 0, (semaphore->setting ? semaphore->setting : INT_MAX) - 1);
}

static inline bool fast_mutex_acquire(struct sync_object *mutex, uint32_t id)
{
    return object_swap(mutex, 0, id);
}

static inline bool fast_mutex_release(struct sync_object *mutex, uint32_t id)
{
    return object_swap(mutex, id, 0);
}

/* With nobody waiting, every policy lets a reader join other readers. */
static inline bool fast_read_acquire(struct sync_object *rwlock)
{
    return object_add(rwlock, 1, 0, RWLOCK_WRITER - 2);
}

static inline bool fast_read_release(struct sync_object *rwlock)
{
    return object_add(rwlock, -1, 1, RWLOCK_WRITER - 1);
}

static inline bool fast_write_acquire(struct sync_object *rwlock, uint32_t id)
{
    return object_swap(rwlock, 0, RWLOCK_WRITER | id);
}

static inline bool fast_write_release(struct sync_object *rwlock, uint32_t id)
{
    return object_swap(rwlock, RWLOCK_WRITER | id, 0);
}

/* A signal with no waiter is lost, so there is nothing to do. */
static inline bool fast_condvar_signal(const struct sync_object *condvar)
{
    return object_state(condvar) != OBJECT_ATTACHED;
}

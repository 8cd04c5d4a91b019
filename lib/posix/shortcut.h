/* The user-mode shortcut: operations that need not wait or wake, done without a system call.
 *
 * While no thread waits on an object, its whole state is one word in the program's memory, and a
 * compare-and-swap changes it. Once one waits, the word is OBJECT_ATTACHED, none of these applies,
 * and the kernel's own semaphore, mutex or condition variable decides. Each function returns
 * whether it did the operation. If they all just returned false, programs would only be slower.
 */
#pragma once

#include "posix/object.h"

#include <limits.h>

static inline bool shortcut_allowed(void)
{
    return __builtin_expect(!__baton_program.watched, true);
}

static inline bool shortcut_swap(struct sync_object *object, uint32_t expected, uint32_t value)
{
    return __builtin_expect(__sync_bool_compare_and_swap(&object->state, expected, value), true);
}

static inline bool shortcut_semaphore_wait(struct sync_object *semaphore)
{
    if (!shortcut_allowed())
        return false;
    /* As a signed number, OBJECT_ATTACHED is negative. */
    for (uint32_t value; (int32_t)(value = object_state(semaphore)) > 0;)
        if (shortcut_swap(semaphore, value, value - 1))
            return true;
    return false;
}

static inline bool shortcut_semaphore_signal(struct sync_object *semaphore)
{
    if (!shortcut_allowed())
        return false;
    /* As an unsigned number, OBJECT_ATTACHED is above every limit. */
    uint32_t limit = semaphore->setting ? semaphore->setting : INT_MAX;
    for (uint32_t value; (value = object_state(semaphore)) < limit;)
        if (shortcut_swap(semaphore, value, value + 1))
            return true;
    return false;
}

static inline bool shortcut_mutex_acquire(struct sync_object *mutex, uint32_t id)
{
    return shortcut_allowed() && shortcut_swap(mutex, 0, id);
}

static inline bool shortcut_mutex_release(struct sync_object *mutex, uint32_t id)
{
    return shortcut_allowed() && shortcut_swap(mutex, id, 0);
}

/* A signal with no waiter is lost, so there is nothing to do. */
static inline bool shortcut_condvar_signal(struct sync_object *condvar)
{
    return shortcut_allowed() && object_state(condvar) != OBJECT_ATTACHED;
}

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

/* The doorway of a busy mutex.
 *
 * The kernel hands a mutex to its longest waiter, which is asleep. Threads that lock in a loop then
 * form a convoy, in which every lock costs a switch. So a thread first tries a bounded number of
 * times to find the mutex free. It never passes a thread in the kernel's queue. */

enum {
    DOORWAY_FIRST_DELAY = 64,
    DOORWAY_LAST_DELAY = 4096,
    DOORWAY_YIELDS = 4,
    DOORWAY_LOOKS = 32
};

/* Leaves the word's cache line to its owner for a while. `pause` is too slow under an emulator. */
static inline void doorway_delay(int steps)
{
    while (steps-- > 0)
        __asm__ volatile("");
}

/* An attached mutex may be free, as while a thread waits on a condition variable with it. */
static inline bool doorway_try(struct sync_object *mutex, uint32_t id)
{
    uint32_t state = object_state(mutex);
    if (state == OBJECT_ATTACHED)
        return system_call(SYS_mutex_acquire, mutex, DEADLINE_NOW) == 0;
    return state == 0 && shortcut_swap(mutex, 0, id);
}

static inline bool shortcut_mutex_doorway(struct sync_object *mutex, uint32_t id)
{
    if (!shortcut_allowed())
        return false;
    if (doorway_try(mutex, id))
        return true;
    for (int delay = DOORWAY_FIRST_DELAY; delay <= DOORWAY_LAST_DELAY; delay *= 2) {
        if (__baton_program.cpu_count == 1 || object_state(mutex) == OBJECT_ATTACHED)
            break;
        doorway_delay(delay);
        if (doorway_try(mutex, id))
            return true;
    }
    /* The owner may be ready and not running, above all if it was just handed the mutex. */
    for (int turn = 0; turn < DOORWAY_YIELDS; turn++) {
        system_call(SYS_yield);
        if (doorway_try(mutex, id))
            return true;
    }
    return false;
}

/* A semaphore has a doorway too: a thread on another CPU is often about to signal it. The look ends
 * as soon as anyone is in the kernel's queue, whose permits never pass through this word. */
static inline bool shortcut_semaphore_doorway(struct sync_object *semaphore)
{
    if (!shortcut_allowed() || __baton_program.cpu_count == 1)
        return false;
    for (int look = 0; look < DOORWAY_LOOKS && object_state(semaphore) != OBJECT_ATTACHED; look++) {
        doorway_delay(DOORWAY_FIRST_DELAY);
        if (shortcut_semaphore_wait(semaphore))
            return true;
    }
    return false;
}

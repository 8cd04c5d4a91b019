/* The doorway: what a thread does between finding a lock busy and joining the kernel's queue.
 *
 * The kernel hands a mutex to its longest waiter, which is asleep. Threads that lock in a loop then
 * form a convoy, in which every lock costs a switch. So a thread first tries a bounded number of
 * times to find the mutex free. It never passes a thread in the kernel's queue.
 */
#pragma once

#include "posix/shortcut.h"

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

static inline bool doorway_of_mutex(struct sync_object *mutex, uint32_t id)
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
static inline bool doorway_of_semaphore(struct sync_object *semaphore)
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

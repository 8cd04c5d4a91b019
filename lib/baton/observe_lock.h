/* A lock for watching a program: processes can share it, and it is no synchronization of theirs.
 *
 * The library's ordinary lock will not do, because it knows only the threads of one process.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Zero is unlocked. The holder is not cancelled. */
struct silent_lock {
    uint32_t state;
    bool only_prints; /* only the output tells who took it first */
};

void __baton_silent_acquire(struct silent_lock *lock);
void __baton_silent_release(struct silent_lock *lock);

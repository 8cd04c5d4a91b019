/* The lock for the library's own data, such as the heap or a stream. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Zero is unlocked, and the owner may take it again. While a thread holds one it is not cancelled,
 * it starts no signal handler, and no other thread forks, so a child finds the lock usable and its
 * data sound. It works between the threads of one process only. */
struct library_lock {
    uint32_t word;
    uint32_t relocks;
    bool unseen; /* a program cannot tell who took it first, so the checker need not try orders */
    bool only_prints; /* only the output tells who did */
};

void __baton_lock_acquire(struct library_lock *lock);
bool __baton_lock_try(struct library_lock *lock);
void __baton_lock_release(struct library_lock *lock);

/* The linker sees reserved names, which no program can clash with. The source reads better so: */
#define library_lock_acquire __baton_lock_acquire
#define library_lock_try __baton_lock_try
#define library_lock_release __baton_lock_release

/* The same lock, held while the program's own code runs (flockfile). This holds off neither
 * cancellation nor fork. Without `wait`, it returns false if another thread has the lock. */
bool __baton_lock_lend(struct library_lock *lock, bool wait);
void __baton_lock_take_back(struct library_lock *lock);

/* Waits until no other thread is working under a library lock, and keeps them all out. */
void __baton_locks_before_fork(void);
void __baton_locks_after_fork(void);
/* Bracket a wait that may be long, so that a fork need not wait for the caller's locks, and a
 * signal can interrupt it. */
void __baton_locks_rest(void);
void __baton_locks_resume(void);

/* What every part of the C library may use: system calls, and a lock for its own data.
 *
 * A program may define its own `read` or `sleep`, so the library never calls such names.
 */
#pragma once

#include "common/abi.h"

#include <stdbool.h>

/* Marks a function that a program may replace with one of its own. */
#define PUBLIC __attribute__((weak))

/* system_call(SYS_name, up to five arguments) returns zero or more, or a negated errno. */
#define system_call(...) SYSTEM_CALL_PADDED(__VA_ARGS__, 0, 0, 0, 0, 0, 0)
#define SYSTEM_CALL_PADDED(number, a, b, c, d, e, ...)                                             \
    enter_kernel(number, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e))

/* Naming the frame's address makes even a leaf function keep one, which reports depend on. */
static inline __attribute__((always_inline)) long enter_kernel(long number, long a, long b, long c,
                                                               long d, long e)
{
    register long r10 __asm__("r10") = d;
    register long r8 __asm__("r8") = e;
    __asm__ volatile("syscall"
                     : "+a"(number), "+D"(a), "+S"(b), "+d"(c), "+r"(r10), "+r"(r8)
                     : "r"(__builtin_frame_address(0))
                     : "rcx", "r9", "r11", "cc", "memory");
    return number;
}

/* What the kernel gave the program at its start. */
extern struct program_start __baton_program;

/* Turns a system call's result into -1 and errno if it is an error. */
long __baton_with_errno(long result);

/* As read and write. A fork does not wait for a caller that holds library locks, so what they
 * guard must be sound at the call. A reader that holds just one may be cancelled, and drops it. */
long __baton_read(int descriptor, void *buffer, size_t size);
long __baton_write(int descriptor, const void *buffer, size_t size);

/* A cancellation point; it does nothing while the caller holds a library lock. */
void __baton_test_cancel(void);

/* Zero is unlocked, and the owner may take it again. While a thread holds one it is not cancelled
 * and no other thread forks, so a child finds the lock usable and its data sound. It works between
 * the threads of one process only. */
struct library_lock {
    uint32_t word;
    uint32_t relocks;
    bool unseen; /* a program cannot tell who took it first, so the checker need not try orders */
};

void __baton_lock_acquire(struct library_lock *lock);
bool __baton_lock_try(struct library_lock *lock);
void __baton_lock_release(struct library_lock *lock);

#define library_lock_acquire __baton_lock_acquire
#define library_lock_try __baton_lock_try
#define library_lock_release __baton_lock_release

/* The same lock, held while the program's own code runs (flockfile, exit handlers). This holds off
 * neither cancellation nor fork. Without `wait`, it returns false if another thread has the lock.
 */
bool __baton_lock_lend(struct library_lock *lock, bool wait);
void __baton_lock_take_back(struct library_lock *lock);

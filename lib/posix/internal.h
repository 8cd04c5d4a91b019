/* What every part of the C library may use: system calls, their results, cancellation and a lock.
 *
 * A program may define its own `read` or `sleep`, so the library never calls such names.
 */
#pragma once

#include "common/abi.h"
#include "posix/cancel.h"
#include "posix/library_lock.h"
#include "posix/result.h"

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
                     : "rcx", "r9", "r11", "cc", "memory", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4",
                       "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13",
                       "xmm14", "xmm15");
    return number;
}

/* What the kernel gave the program at its start. */
extern struct program_start __baton_program;

/* As read and write. A fork does not wait for a caller that holds library locks, so what they
 * guard must be sound at the call. A reader that holds just one may be cancelled, and drops it. */
long __baton_read(int descriptor, void *buffer, size_t size);
long __baton_write(int descriptor, const void *buffer, size_t size);

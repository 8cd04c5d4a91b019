/* A panic: the kernel has found a fault in itself. It stops every CPU, says why, prints each
 * one's backtrace and ends the run. It works in any context. */
#pragma once

#include "arch/trap.h"

_Noreturn void panic(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* For a fault in the code that `frame` interrupted. */
_Noreturn void panic_at(const struct trap_frame *frame, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* For a panic with more to say, by report_line, between the two. `frame` may be NULL. */
void panic_begin(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void panic_end(const struct trap_frame *frame);

#define ASSERT(condition)                                                                          \
    ((condition) ? (void)0 : panic("%s:%d: assertion failed: %s", __FILE__, __LINE__, #condition))

/* How the library tells the checker of what the compiler's hooks cannot see. */
#pragma once

#include "posix/internal.h"

/* Costs one test when nothing is watching. `order` matters to atomic kinds only. */
static inline __attribute__((always_inline)) void watch(enum access_kind kind, int order,
                                                        const volatile void *address, size_t size)
{
    if (__builtin_expect(__baton_program.watched, false))
        system_call(SYS_access, ACCESS_WITH_ORDER(kind, order, __ATOMIC_RELAXED), address, size, 0);
}

/* tools/baton defines this for `check`, unless that is under the rules of format 1. */
extern const char __baton_has_guards[] __attribute__((weak));

static inline __attribute__((always_inline)) void
watch_note(enum note_kind kind, const void *address, size_t size, uintptr_t more)
{
    if (__builtin_expect(__baton_has_guards != NULL, false))
        system_call(SYS_access, kind, address, size, more);
}

static inline __attribute__((always_inline)) void watch_for_proof(enum note_kind kind)
{
    if (__builtin_expect(__baton_program.proving, false))
        system_call(SYS_access, kind);
}

static inline struct thread_block *this_block(void)
{
    struct thread_block *self;
    __asm__("mov %%fs:0, %0" : "=r"(self));
    return self;
}

/* For the program's own reads and writes. */
static inline __attribute__((always_inline)) void watch_plain(enum access_kind kind,
                                                              const void *address, size_t size)
{
    if (!this_block()->is_unwatched)
        watch(kind, 0, address, size);
}

/* Between these two the checker lets no other thread move. They nest. If a program could tell who
 * came first, pass what they compete for, and the checker will try both orders. */
static inline __attribute__((always_inline)) void watch_begin_indivisible(const void *contested,
                                                                          bool only_prints)
{
    if (contested != NULL && this_block()->library_locks == 0)
        watch(ACCESS_LIBRARY | (only_prints ? ACCESS_ONLY_PRINTS : 0), 0, contested, 0);
    this_block()->library_locks++;
}

static inline void watch_end_indivisible(void)
{
    this_block()->library_locks--;
}

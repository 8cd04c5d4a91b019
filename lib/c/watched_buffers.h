/* Tells the checker what a function of the library reads and writes in the program's memory. */
#pragma once

#include "posix/watch.h"

/* From user.ld: what lies below cannot change, so nothing races with it. */
extern const char __baton_constants_end[];

static inline bool is_worth_watching(const void *start)
{
    return __builtin_expect(__baton_has_guards != NULL, false) &&
           (uintptr_t)start >= (uintptr_t)__baton_constants_end;
}

static inline void watch_buffer(enum access_kind kind, const void *start, size_t size)
{
    if (is_worth_watching(start) && size > 0 && !this_block()->is_unwatched)
        system_call(SYS_access, kind | ACCESS_IN_LIBRARY, start, size, 0);
}

/* A string is about to be read, up to its end or to the limit. */
static inline void watch_string(const char *text, size_t limit)
{
    size_t size = 0;
    while (is_worth_watching(text) && size < limit && text[size++] != '\0')
        continue;
    watch_buffer(ACCESS_READ, text, size);
}

/* Copying and joining strings. */
#define _GNU_SOURCE
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "c/public.h"
#include "c/watched_buffers.h"

static size_t length_within(const char *text, size_t limit)
{
    const char *end = memchr(text, '\0', limit);
    return end != NULL ? (size_t)(end - text) : limit;
}

/* Copies `length` characters and adds a NUL, to which it returns a pointer. */
static char *copy_and_end(char *to, const char *from, size_t length)
{
    memcpy(to, from, length);
    to[length] = '\0';
    return to + length;
}

static char *copy_and_pad(char *to, const char *from, size_t size)
{
    size_t length = length_within(from, size);
    memcpy(to, from, length);
    return memset(to + length, 0, size - length);
}
PUBLIC_ALIAS(stpncpy, copy_and_pad);

static void watch_copy(const void *to, const void *from, size_t size)
{
    watch_buffer(ACCESS_READ, from, size);
    watch_buffer(ACCESS_WRITE, to, size);
}

static char *duplicate(const char *text, size_t length)
{
    char *copy = malloc(length + 1);
    if (copy != NULL)
        copy_and_end(copy, text, length);
    return copy;
}

PUBLIC char *strcpy(char *restrict to, const char *restrict from)
{
    copy_and_end(to, from, strlen(from));
    return to;
}

PUBLIC char *stpcpy(char *restrict to, const char *restrict from)
{
    watch_copy(to, from, strlen(from) + 1);
    return copy_and_end(to, from, strlen(from));
}

PUBLIC char *strncpy(char *restrict to, const char *restrict from, size_t size)
{
    copy_and_pad(to, from, size);
    return to;
}

PUBLIC char *strcat(char *restrict to, const char *restrict from)
{
    copy_and_end(to + strlen(to), from, strlen(from));
    return to;
}

PUBLIC char *strncat(char *restrict to, const char *restrict from, size_t limit)
{
    copy_and_end(to + strlen(to), from, length_within(from, limit));
    return to;
}

PUBLIC size_t strlcat(char *restrict to, const char *restrict from, size_t capacity)
{
    size_t used = length_within(to, capacity);
    if (used < capacity)
        copy_and_end(to + used, from, length_within(from, capacity - used - 1));
    return used + strlen(from);
}

PUBLIC size_t strxfrm(char *restrict to, const char *restrict from, size_t capacity)
{
    size_t length = strlen(from);
    if (length < capacity)
        copy_and_end(to, from, length);
    return length;
}

PUBLIC char *strdup(const char *text)
{
    return duplicate(text, strlen(text));
}

PUBLIC char *strndup(const char *text, size_t limit)
{
    watch_string(text, limit);
    return duplicate(text, length_within(text, limit));
}

PUBLIC void *memccpy(void *restrict to, const void *restrict from, int last, size_t size)
{
    const char *found = memchr(from, last, size);
    if (found != NULL)
        size = (size_t)(found - (const char *)from) + 1;
    memcpy(to, from, size);
    return found != NULL ? (char *)to + size : NULL;
}

PUBLIC void *mempcpy(void *restrict to, const void *restrict from, size_t size)
{
    watch_copy(to, from, size);
    return (char *)memcpy(to, from, size) + size;
}

PUBLIC void bcopy(const void *from, void *to, size_t size)
{
    watch_copy(to, from, size);
    memmove(to, from, size);
}

static void clear(void *to, size_t size)
{
    if (__baton_has_guards != NULL && size > 0) /* it may be what sets up a mutex */
        watch(ACCESS_WRITE, 0, to, size);
    memset(to, 0, size);
}
PUBLIC_ALIAS(bzero, clear);
PUBLIC_ALIAS(explicit_bzero, clear);

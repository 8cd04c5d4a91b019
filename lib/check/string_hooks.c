/* The library is not instrumented, so a checked program's calls of memcpy and its kin are renamed
 * to these (see `renames`), which tell the checker what they will read and write. */
#include "c/token.h"
#include "posix/watch.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Other threads may move in `reads` and `writes`, so a length or a place is found afresh after. */
static void reads(const void *start, size_t size)
{
    if (size > 0)
        watch_plain(ACCESS_READ, start, size);
}

static void writes(void *start, size_t size)
{
    if (size > 0)
        watch_plain(ACCESS_WRITE, start, size);
}

static size_t size_within(const char *string, size_t limit)
{
    size_t size = 0;
    while (size < limit && string[size++] != '\0')
        continue;
    return size;
}

/* A comparison need not look past the first difference. */
static void reads_to_compare(const char *one, const char *other, size_t limit, bool stop_at_nul)
{
    size_t same = 0;
    while (same + 1 < limit && one[same] == other[same] && !(stop_at_nul && one[same] == '\0'))
        same++;
    reads(one, limit > 0 ? same + 1 : 0);
    reads(other, limit > 0 ? same + 1 : 0);
}

PUBLIC void *__baton_checked_memmove(void *to, const void *from, size_t size)
{
    reads(from, size);
    writes(to, size);
    return memmove(to, from, size);
}

PUBLIC void *__baton_checked_memcpy(void *to, const void *from, size_t size)
{
    reads(from, size);
    writes(to, size);
    return memmove(to, from, size);
}

PUBLIC void *__baton_checked_memset(void *to, int byte, size_t size)
{
    writes(to, size);
    return memset(to, byte, size);
}

/* Recent Clang calls these to copy or fill a whole struct. */
void *__tsan_memmove(void *, const void *, size_t)
    __attribute__((alias("__baton_checked_memmove")));
void *__tsan_memcpy(void *, const void *, size_t) __attribute__((alias("__baton_checked_memcpy")));
void *__tsan_memset(void *, int, size_t) __attribute__((alias("__baton_checked_memset")));

PUBLIC int __baton_checked_memcmp(const void *one, const void *other, size_t size)
{
    reads_to_compare(one, other, size, false);
    return memcmp(one, other, size);
}

PUBLIC void *__baton_checked_memchr(const void *start, int byte, size_t size)
{
    const char *found = memchr(start, byte, size);
    reads(start, found != NULL ? (size_t)(found - (const char *)start) + 1 : size);
    return memchr(start, byte, size);
}

PUBLIC size_t __baton_checked_strlen(const char *string)
{
    reads(string, size_within(string, SIZE_MAX));
    return strlen(string);
}

PUBLIC char *__baton_checked_strchr(const char *string, int letter)
{
    const char *found = strchr(string, letter);
    reads(string, found != NULL ? (size_t)(found - string) + 1 : size_within(string, SIZE_MAX));
    return strchr(string, letter);
}

PUBLIC int __baton_checked_strcmp(const char *one, const char *other)
{
    reads_to_compare(one, other, SIZE_MAX, true);
    return strcmp(one, other);
}

PUBLIC int __baton_checked_strncmp(const char *one, const char *other, size_t limit)
{
    reads_to_compare(one, other, limit, true);
    return strncmp(one, other, limit);
}

PUBLIC char *__baton_checked_strcpy(char *to, const char *from)
{
    reads(from, size_within(from, SIZE_MAX));
    writes(to, size_within(from, SIZE_MAX));
    return memmove(to, from, size_within(from, SIZE_MAX));
}

PUBLIC char *__baton_checked_strncpy(char *to, const char *from, size_t size)
{
    reads(from, size_within(from, size));
    writes(to, size);
    return strncpy(to, from, size);
}

static char *append(char *to, const char *from, size_t limit)
{
    reads(to, size_within(to, SIZE_MAX));
    reads(from, size_within(from, limit));
    const char *end = memchr(from, '\0', size_within(from, limit));
    writes(to + strlen(to), (end != NULL ? (size_t)(end - from) : limit) + 1);
    return strncat(to, from, limit);
}

PUBLIC char *__baton_checked_strcat(char *to, const char *from)
{
    return append(to, from, SIZE_MAX);
}

PUBLIC char *__baton_checked_strncat(char *to, const char *from, size_t limit)
{
    return append(to, from, limit);
}

PUBLIC char *__baton_checked_strdup(const char *string)
{
    reads(string, size_within(string, SIZE_MAX));
    size_t size = size_within(string, SIZE_MAX);
    char *copy = malloc(size);
    if (copy == NULL)
        return NULL;
    memmove(copy, string, size);
    writes(copy, size);
    return copy;
}

static int format_into(char *to, size_t capacity, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    writes(to, size < capacity ? size : capacity);
    return vsnprintf(to, capacity, format, arguments);
}

PUBLIC int __baton_checked_snprintf(char *to, size_t capacity, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = format_into(to, capacity, format, arguments);
    va_end(arguments);
    return length;
}

PUBLIC int __baton_checked_sprintf(char *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = format_into(to, INT32_MAX, format, arguments);
    va_end(arguments);
    return length;
}

/* The position that strtok keeps between calls is what two threads race on. */
PUBLIC char *__baton_checked_strtok(char *text, const char *separators)
{
    static char *position_of_strtok;
    writes(&position_of_strtok, sizeof position_of_strtok);
    return __baton_next_token(text, separators, &position_of_strtok);
}

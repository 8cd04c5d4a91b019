/* Comparing, searching and splitting strings. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "c/public.h"
#include "c/token.h"
#include "c/watched_buffers.h"

static int compare_folded(const char *left, const char *right, size_t limit)
{
    for (size_t i = 0; i < limit; i++) {
        int difference = tolower((unsigned char)left[i]) - tolower((unsigned char)right[i]);
        if (difference != 0 || left[i] == '\0')
            return difference;
    }
    return 0;
}

static int compare_watched(const char *left, const char *right, size_t limit)
{
    watch_string(left, limit > 0);
    watch_string(right, limit > 0);
    return compare_folded(left, right, limit);
}
PUBLIC_ALIAS(strncasecmp, compare_watched);

PUBLIC int strcasecmp(const char *left, const char *right)
{
    return compare_watched(left, right, SIZE_MAX);
}

PUBLIC int strcoll(const char *left, const char *right)
{
    return strcmp(left, right);
}

PUBLIC int bcmp(const void *left, const void *right, size_t size)
{
    return memcmp(left, right, size);
}

PUBLIC size_t strspn(const char *text, const char *accepted)
{
    size_t length = 0;
    watch_string(text, 1);
    while (text[length] != '\0' && strchr(accepted, text[length]) != NULL)
        length++;
    return length;
}

PUBLIC size_t strcspn(const char *text, const char *rejected)
{
    size_t length = 0;
    watch_string(text, 1);
    while (strchr(rejected, text[length]) == NULL)
        length++;
    return length;
}

PUBLIC char *strpbrk(const char *text, const char *wanted)
{
    text += strcspn(text, wanted);
    return *text != '\0' ? (char *)text : NULL;
}

PUBLIC char *strchrnul(const char *text, int character)
{
    return (char *)text + strcspn(text, (char[]){(char)character, '\0'});
}

PUBLIC char *index(const char *text, int character)
{
    return strchr(text, character);
}

PUBLIC char *rindex(const char *text, int character)
{
    return strrchr(text, character);
}

static char *find(const char *text, const char *wanted,
                  int (*compare)(const char *, const char *, size_t))
{
    watch_string(text, 1);
    watch_string(wanted, SIZE_MAX);
    size_t length = strlen(wanted);
    for (; compare(text, wanted, length) != 0; text++)
        if (*text == '\0')
            return NULL;
    return (char *)text;
}

PUBLIC char *strstr(const char *text, const char *wanted)
{
    return find(text, wanted, strncmp);
}

PUBLIC char *strcasestr(const char *text, const char *wanted)
{
    return find(text, wanted, compare_folded);
}

PUBLIC void *memmem(const void *memory, size_t size, const void *wanted, size_t wanted_size)
{
    for (size_t start = 0; start + wanted_size <= size; start++)
        if (memcmp((const char *)memory + start, wanted, wanted_size) == 0)
            return (char *)memory + start;
    return NULL;
}

PUBLIC void *memrchr(const void *memory, int byte, size_t size)
{
    while (size-- > 0)
        if (((const char *)memory)[size] == (char)byte)
            return (char *)memory + size;
    return NULL;
}

char *__baton_next_token(char *text, const char *separators, char **rest)
{
    if (text == NULL)
        text = *rest;
    if (text == NULL)
        return NULL;
    text += strspn(text, separators);
    *rest = text + strcspn(text, separators);
    if (*text == '\0')
        return NULL;
    if (**rest != '\0')
        *(*rest)++ = '\0';
    return text;
}
PUBLIC_ALIAS(strtok_r, __baton_next_token);

/* All threads share the position, as on Linux: that is the textbook's case for strtok_r. */
PUBLIC char *strtok(char *restrict text, const char *restrict separators)
{
    static char *rest;
    return __baton_next_token(text, separators, &rest);
}

PUBLIC char *strsep(char **restrict rest, const char *restrict separators)
{
    char *token = *rest;
    if (token != NULL) {
        *rest = strpbrk(token, separators);
        if (*rest != NULL)
            *(*rest)++ = '\0';
    }
    return token;
}

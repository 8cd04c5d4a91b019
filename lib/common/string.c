/* The string functions that both the kernel and programs use. A program may bring its own. */
#include <string.h>

__attribute__((weak)) size_t strlen(const char *text)
{
    /* Volatile, or the compiler would recognize the loop and call strlen. */
    const volatile char *end = text;
    while (*end != '\0')
        end++;
    return (size_t)(end - text);
}

__attribute__((weak)) size_t strnlen(const char *text, size_t limit)
{
    const char *end = memchr(text, '\0', limit);
    return end != NULL ? (size_t)(end - text) : limit;
}

__attribute__((weak)) int strcmp(const char *left, const char *right)
{
    while (*left != '\0' && *left == *right) {
        left++;
        right++;
    }
    return (unsigned char)*left - (unsigned char)*right;
}

__attribute__((weak)) int strncmp(const char *left, const char *right, size_t limit)
{
    for (size_t i = 0; i < limit; i++)
        if (left[i] != right[i] || left[i] == '\0')
            return (unsigned char)left[i] - (unsigned char)right[i];
    return 0;
}

__attribute__((weak)) char *strchr(const char *text, int character)
{
    for (; *text != (char)character; text++)
        if (*text == '\0')
            return NULL;
    return (char *)text;
}

__attribute__((weak)) char *strrchr(const char *text, int character)
{
    const char *last = NULL;
    do {
        if (*text == (char)character)
            last = text;
    } while (*text++ != '\0');
    return (char *)last;
}

__attribute__((weak)) size_t strlcpy(char *restrict to, const char *restrict from, size_t capacity)
{
    size_t length = strlen(from);
    if (capacity > 0) {
        size_t kept = length < capacity ? length : capacity - 1;
        memcpy(to, from, kept);
        to[kept] = '\0';
    }
    return length;
}

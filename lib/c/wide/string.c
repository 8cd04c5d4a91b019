/* Wide strings, and the classes of wide characters. */
#include <ctype.h>
#include <string.h>
#include <wctype.h>

#include "c/public.h"

enum { ASCII_END = 0x80 };

PUBLIC size_t wcslen(const wchar_t *text)
{
    size_t length = 0;
    while (text[length] != 0)
        length++;
    return length;
}

PUBLIC int wcsncmp(const wchar_t *left, const wchar_t *right, size_t limit)
{
    for (size_t i = 0; i < limit; i++)
        if (left[i] != right[i] || left[i] == 0)
            return (left[i] > right[i]) - (left[i] < right[i]);
    return 0;
}

PUBLIC int wcscmp(const wchar_t *left, const wchar_t *right)
{
    return wcsncmp(left, right, SIZE_MAX);
}

PUBLIC wchar_t *wmemcpy(wchar_t *restrict to, const wchar_t *restrict from, size_t count)
{
    return memcpy(to, from, count * sizeof *to);
}

PUBLIC wchar_t *wmemset(wchar_t *to, wchar_t character, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = character;
    return to;
}

PUBLIC wchar_t *wcscpy(wchar_t *restrict to, const wchar_t *restrict from)
{
    return wmemcpy(to, from, wcslen(from) + 1);
}

PUBLIC wchar_t *wcsncpy(wchar_t *restrict to, const wchar_t *restrict from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = *from != 0 ? *from++ : 0;
    return to;
}

PUBLIC wchar_t *wcscat(wchar_t *restrict to, const wchar_t *restrict from)
{
    wcscpy(to + wcslen(to), from);
    return to;
}

PUBLIC wchar_t *wcschr(const wchar_t *text, wchar_t character)
{
    for (; *text != character; text++)
        if (*text == 0)
            return NULL;
    return (wchar_t *)text;
}

PUBLIC wchar_t *wcsstr(const wchar_t *text, const wchar_t *wanted)
{
    for (size_t length = wcslen(wanted); wcsncmp(text, wanted, length) != 0; text++)
        if (*text == 0)
            return NULL;
    return (wchar_t *)text;
}

#define WIDE_CLASS(name)                                                                           \
    PUBLIC int isw##name(wint_t character)                                                         \
    {                                                                                              \
        return (unsigned)character < ASCII_END && is##name((int)character);                        \
    }

WIDE_CLASS(alnum)
WIDE_CLASS(alpha)
WIDE_CLASS(digit)
WIDE_CLASS(lower)
WIDE_CLASS(print)
WIDE_CLASS(punct)
WIDE_CLASS(space)
WIDE_CLASS(upper)

PUBLIC wint_t towlower(wint_t character)
{
    return (unsigned)character < ASCII_END ? (wint_t)tolower((int)character) : character;
}

PUBLIC wint_t towupper(wint_t character)
{
    return (unsigned)character < ASCII_END ? (wint_t)toupper((int)character) : character;
}

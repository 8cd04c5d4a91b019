/* Printing wide text: the format is turned into UTF-8, and printf does the rest. */
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "c/public.h"
#include "c/variadic.h"

static int print(FILE *stream, const wchar_t *format, va_list arguments)
{
    char narrow[wcslen(format) * MB_CUR_MAX + 1];
    if (wcstombs(narrow, format, sizeof narrow) == (size_t)-1)
        return -1;
    return vfprintf(stream, narrow, arguments);
}
PUBLIC_ALIAS(vfwprintf, print);

static int print_to_array(wchar_t *text, size_t capacity, const wchar_t *format, va_list arguments)
{
    char narrow[wcslen(format) * MB_CUR_MAX + 1];
    if (capacity == 0 || wcstombs(narrow, format, sizeof narrow) == (size_t)-1)
        return -1;
    size_t room = capacity * MB_CUR_MAX + 1;
    char *bytes = malloc(room);
    if (bytes == NULL)
        return -1;
    vsnprintf(bytes, room, narrow, arguments);
    size_t length = mbstowcs(text, bytes, capacity);
    free(bytes);
    text[capacity - 1] = 0;
    return length < capacity ? (int)length : -1;
}

PUBLIC int wprintf(const wchar_t *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print, stdout);
}

PUBLIC int fwprintf(FILE *restrict stream, const wchar_t *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print, stream);
}

PUBLIC int swprintf(wchar_t *restrict text, size_t capacity, const wchar_t *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print_to_array, text, capacity);
}

PUBLIC int fputws(const wchar_t *restrict text, FILE *restrict stream)
{
    return fprintf(stream, "%ls", text);
}

PUBLIC wint_t fputwc(wchar_t character, FILE *stream)
{
    return fprintf(stream, "%lc", (wint_t)character) < 0 ? WEOF : (wint_t)character;
}

PUBLIC wint_t putwchar(wchar_t character)
{
    return fputwc(character, stdout);
}

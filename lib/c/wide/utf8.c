/* Between wide characters and UTF-8, whose first byte starts with as many ones as it has bytes. */
#include <stdlib.h>
#include <string.h>

#include "c/public.h"
#include "common/format.h"

enum { LONGEST = 4, FOLLOWER = 0x80, FOLLOWER_BITS = 6, FOLLOWER_MASK = 0x3f };

/* How many bytes the character needs, or -1 if Unicode has no such character. */
static int size_of(uint32_t code)
{
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return status_of(EILSEQ);
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

static int encode(char *bytes, wchar_t character)
{
    if (bytes == NULL)
        return 0;
    int size = size_of((uint32_t)character);
    for (int i = size - 1; i > 0; i--, character >>= FOLLOWER_BITS)
        bytes[i] = (char)(FOLLOWER | (character & FOLLOWER_MASK));
    if (size > 0)
        bytes[0] = (char)(size == 1 ? character : 0xff00 >> size | character);
    return size;
}
PUBLIC_ALIAS(wctomb, encode);

static int decode(wchar_t *character, const char *text, size_t limit)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (text == NULL || limit == 0)
        return text == NULL ? 0 : -1;
    int ones = __builtin_clz(~((unsigned)bytes[0] << 24));
    int size = ones == 0 ? 1 : ones;
    uint32_t code = bytes[0] & 0x7f >> ones;
    if (ones == 1 || size > LONGEST || (size_t)size > limit)
        return status_of(EILSEQ);
    for (int i = 1; i < size; i++) {
        if ((bytes[i] & ~FOLLOWER_MASK) != FOLLOWER)
            return status_of(EILSEQ);
        code = code << FOLLOWER_BITS | (bytes[i] & FOLLOWER_MASK);
    }
    if (size_of(code) != size)
        return status_of(EILSEQ);
    if (character != NULL)
        *character = (wchar_t)code;
    return code == 0 ? 0 : size;
}
PUBLIC_ALIAS(mbtowc, decode);

PUBLIC int mblen(const char *text, size_t limit)
{
    return decode(NULL, text, limit);
}

PUBLIC size_t mbstowcs(wchar_t *restrict to, const char *restrict text, size_t capacity)
{
    size_t count = 0;
    for (; to == NULL || count < capacity; count++) {
        int size = decode(to != NULL ? to + count : NULL, text, LONGEST);
        if (size <= 0)
            return size < 0 ? (size_t)-1 : count;
        text += size;
    }
    return count;
}

PUBLIC size_t wcstombs(char *restrict to, const wchar_t *restrict text, size_t capacity)
{
    for (size_t length = 0;; text++) {
        char bytes[LONGEST];
        int size = encode(bytes, *text);
        if (size < 0)
            return (size_t)-1;
        if (to != NULL && length + (size_t)size > capacity)
            return length;
        if (to != NULL)
            memcpy(to + length, bytes, (size_t)size);
        if (*text == 0)
            return length;
        length += (size_t)size;
    }
}

static size_t encode_or_mark(char bytes[LONGEST], wchar_t character)
{
    int size = encode(bytes, character);
    return (size_t)(size > 0 ? size : encode(bytes, '?'));
}

void __baton_format_wide(struct format_output *output, struct format_field *field,
                         const wchar_t *text, size_t count)
{
    char bytes[LONGEST];
    size_t limit = field->precision < 0 ? SIZE_MAX : (size_t)field->precision;
    size_t size = 0, fitting = 0;
    if (text == NULL)
        text = L"(null)";
    while (fitting < count && size < limit && text[fitting] != 0 &&
           size + encode_or_mark(bytes, text[fitting]) <= limit)
        size += encode_or_mark(bytes, text[fitting++]);

    field->zeros = false;
    size_t padding = __baton_format_open(output, field, "", size);
    for (size_t i = 0; i < fitting; i++)
        __baton_format_put(output, bytes, encode_or_mark(bytes, text[i]));
    __baton_format_repeat(output, ' ', padding);
}

/* Reading integers from text. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "c/number/reader.h"
#include "c/public.h"
#include "c/watched_buffers.h"

static int peek_in_string(struct reader *reader)
{
    unsigned char character = (unsigned char)reader->text[reader->taken];
    return character != '\0' ? character : EOF;
}

struct reader __baton_string_reader(const char *text)
{
    watch_string(text, 1); /* how much more will be read is not known yet */
    return (struct reader){.peek = peek_in_string, .text = text, .limit = SIZE_MAX};
}

/* Takes a leading 0 or 0x, and returns the base of the digits that follow. */
static int read_base(struct reader *reader, int base)
{
    if (base != 0 && base != 16)
        return base;
    if (reader_take_digit(reader, 1) < 0)
        return base == 0 ? 10 : 16;
    return reader_take(reader, 'x') || base == 16 ? 16 : 8;
}

uint64_t __baton_read_integer(struct reader *reader, int base, bool is_signed)
{
    bool negative = reader_take_sign(reader);
    base = read_base(reader, base);
    uint64_t value = 0;
    bool overflow = false;
    for (int digit; (digit = reader_take_digit(reader, base)) >= 0;) {
        overflow |= __builtin_mul_overflow(value, (uint64_t)base, &value);
        overflow |= __builtin_add_overflow(value, (uint64_t)digit, &value);
    }
    uint64_t greatest = is_signed ? (uint64_t)INT64_MAX + negative : UINT64_MAX;
    if (overflow || value > greatest) {
        errno = ERANGE;
        return greatest;
    }
    return negative ? -value : value;
}

static uint64_t parse(const char *text, char **end, int base, bool is_signed)
{
    struct reader reader = __baton_string_reader(text);
    uint64_t value = 0;
    reader_skip_space(&reader);
    if (base < 0 || base == 1 || base > 36)
        errno = EINVAL;
    else
        value = __baton_read_integer(&reader, base, is_signed);
    if (end != NULL)
        *end = (char *)text + reader.accepted;
    return value;
}

PUBLIC long strtol(const char *restrict text, char **restrict end, int base)
{
    return (long)parse(text, end, base, true);
}

PUBLIC long long strtoll(const char *restrict text, char **restrict end, int base)
{
    return (long long)parse(text, end, base, true);
}

PUBLIC intmax_t strtoimax(const char *restrict text, char **restrict end, int base)
{
    return (intmax_t)parse(text, end, base, true);
}

PUBLIC unsigned long strtoul(const char *restrict text, char **restrict end, int base)
{
    return parse(text, end, base, false);
}

PUBLIC unsigned long long strtoull(const char *restrict text, char **restrict end, int base)
{
    return parse(text, end, base, false);
}

PUBLIC uintmax_t strtoumax(const char *restrict text, char **restrict end, int base)
{
    return parse(text, end, base, false);
}

PUBLIC int atoi(const char *text)
{
    return (int)parse(text, NULL, 10, true);
}

PUBLIC long atol(const char *text)
{
    return (long)parse(text, NULL, 10, true);
}

PUBLIC long long atoll(const char *text)
{
    return (long long)parse(text, NULL, 10, true);
}

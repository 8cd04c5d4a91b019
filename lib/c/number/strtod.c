/* Reading floating-point numbers from text, rounded to the nearest. */
#include <errno.h>
#include <float.h>
#include <stdlib.h>

#include "c/number/decimal.h"
#include "c/number/extended.h"
#include "c/number/reader.h"
#include "c/public.h"

enum {
    EXPONENT_LIMIT = 1000000000,
    BEYOND_ANY_FLOAT = 4960, /* ten to this power overflows, and its inverse rounds to zero */
};

/* The value bits * 2^exponent, plus a little if `inexact`. */
struct binary {
    unsigned __int128 bits;
    long exponent;
    bool inexact;
};

static const struct float_format {
    int precision;
    int least_exponent; /* of the smallest number above zero */
    long double least_normal;
    long double greatest;
} formats[] = {
    [KIND_FLOAT] = {FLT_MANT_DIG, FLT_MIN_EXP - FLT_MANT_DIG, FLT_MIN, FLT_MAX},
    [KIND_DOUBLE] = {DBL_MANT_DIG, DBL_MIN_EXP - DBL_MANT_DIG, DBL_MIN, DBL_MAX},
    [KIND_LONG_DOUBLE] = {LDBL_MANT_DIG, LDBL_MIN_EXP - LDBL_MANT_DIG, LDBL_MIN, LDBL_MAX},
};

static long double round_to(const struct float_format *format, struct binary number)
{
    bool half = false;
    while (number.bits >> format->precision != 0 ||
           (number.exponent < format->least_exponent && (number.bits != 0 || half))) {
        number.inexact |= half;
        half = number.bits % 2;
        number.bits /= 2;
        number.exponent++;
    }
    bool up = half && (number.inexact || number.bits % 2 == 1);
    long double value = extended_scale((long double)(uint64_t)number.bits + up, number.exponent);
    if (value > format->greatest) {
        errno = ERANGE;
        return __builtin_infl();
    }
    if (value < format->least_normal && (half || number.inexact))
        errno = ERANGE;
    return value;
}

static long read_exponent(struct reader *reader, char letter)
{
    if (!reader_take(reader, letter))
        return 0;
    bool negative = reader_take_sign(reader);
    long exponent = 0;
    for (int digit; (digit = reader_take_digit(reader, 10)) >= 0;)
        if (exponent < EXPONENT_LIMIT)
            exponent = exponent * 10 + digit;
    return negative ? -exponent : exponent;
}

/* Takes a digit, and the point before it if that is the first. Returns its value, or -1. */
static int next_digit(struct reader *reader, int base, bool *after_point)
{
    bool after_digit = reader->accepted != 0 && reader->accepted == reader->taken;
    if (!*after_point && reader_take(reader, '.')) {
        *after_point = true;
        if (after_digit)
            reader->accepted = reader->taken;
    }
    return reader_take_digit(reader, base);
}

static struct binary read_hexadecimal(struct reader *reader)
{
    struct binary number = {0};
    bool after_point = false;
    for (int digit; (digit = next_digit(reader, 16, &after_point)) >= 0;) {
        if (number.bits >> 120 == 0) {
            number.bits = number.bits * 16 + (unsigned)digit;
        } else {
            number.inexact |= digit != 0;
            number.exponent += 4;
        }
        number.exponent -= after_point ? 4 : 0;
    }
    if (reader->accepted == reader->taken)
        number.exponent += read_exponent(reader, 'p');
    return number;
}

/* Scales the number so that about 90 bits stand before the point, and takes those. */
static struct binary to_binary(struct decimal *number, bool inexact)
{
    struct binary result = {.exponent = __baton_decimal_first(number) * 3322L / 1000 - 90};
    __baton_decimal_scale(number, (int)-result.exponent);
    for (int position = __baton_decimal_first(number); position >= 0; position--)
        result.bits = result.bits * 10 + (unsigned)__baton_decimal_digit(number, position);
    result.inexact = inexact || __baton_decimal_last(number) < 0;
    return result;
}

static struct binary read_decimal(struct reader *reader)
{
    struct decimal number;
    __baton_decimal_set(&number, 0);
    long lowest = 0;
    int kept = 0;
    bool inexact = false;
    bool after_point = false;
    for (int digit; (digit = next_digit(reader, 10, &after_point)) >= 0;) {
        if (kept < DECIMAL_INPUT_LIMIT) {
            __baton_decimal_multiply(&number, 10, (uint32_t)digit);
            kept += number.count > 0;
        } else {
            inexact |= digit != 0;
            lowest++;
        }
        lowest -= after_point;
    }
    if (reader->accepted != 0)
        lowest += read_exponent(reader, 'e');
    if (kept == 0)
        return (struct binary){0};
    if (labs(lowest + kept) > BEYOND_ANY_FLOAT)
        return (struct binary){.bits = 1, .exponent = 4 * (lowest + kept)};
    number.lowest = (int)lowest;
    return to_binary(&number, inexact);
}

static bool accept_word(struct reader *reader, const char *word)
{
    for (; *word != '\0'; word++)
        if (!reader_take(reader, *word))
            return false;
    reader->accepted = reader->taken;
    return true;
}

static long double read_word(struct reader *reader)
{
    if (tolower(reader_peek(reader)) == 'i') {
        if (!accept_word(reader, "inf"))
            return 0;
        accept_word(reader, "inity");
        return __builtin_infl();
    }
    if (!accept_word(reader, "nan"))
        return 0;
    if (reader_take(reader, '(')) {
        while (isalnum(reader_peek(reader)) || reader_peek(reader) == '_')
            reader->taken++;
        accept_word(reader, ")");
    }
    return __builtin_nanl("");
}

long double __baton_read_float(struct reader *reader, enum float_kind kind)
{
    bool negative = reader_take_sign(reader);
    long double value;
    if (isalpha(reader_peek(reader)))
        value = read_word(reader);
    else if (accept_word(reader, "0") && reader_take(reader, 'x'))
        value = round_to(&formats[kind], read_hexadecimal(reader));
    else
        value = round_to(&formats[kind], read_decimal(reader));
    return negative && reader->accepted != 0 ? -value : value;
}

static long double parse(const char *text, char **end, enum float_kind kind)
{
    struct reader reader = __baton_string_reader(text);
    reader_skip_space(&reader);
    long double value = __baton_read_float(&reader, kind);
    if (end != NULL)
        *end = (char *)text + reader.accepted;
    return value;
}

PUBLIC float strtof(const char *restrict text, char **restrict end)
{
    return (float)parse(text, end, KIND_FLOAT);
}

PUBLIC double strtod(const char *restrict text, char **restrict end)
{
    return (double)parse(text, end, KIND_DOUBLE);
}

PUBLIC long double strtold(const char *restrict text, char **restrict end)
{
    return parse(text, end, KIND_LONG_DOUBLE);
}

PUBLIC double atof(const char *text)
{
    return (double)parse(text, NULL, KIND_DOUBLE);
}

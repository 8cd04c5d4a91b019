/* The floating-point conversions of printf: %f, %e, %g and %a. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c/number/decimal.h"
#include "c/number/extended.h"
#include "c/public.h"
#include "common/format.h"

enum { DEFAULT_PRECISION = 6, SUFFIX_SIZE = 16 };

static bool in_capitals(const struct format_field *field)
{
    return field->conversion < 'a';
}

static void put_digits(struct format_output *output, const struct decimal *number, long first,
                       long count)
{
    char run[32];
    while (count > 0) {
        size_t size = 0;
        for (; count > 0 && size < sizeof run; count--)
            run[size++] = (char)('0' + __baton_decimal_digit(number, first--));
        __baton_format_put(output, run, size);
    }
}

/* Rounds the number as the conversion asks. Returns whether it is to be shown with an exponent,
 * and sets how many digits follow the point. */
static bool round_for(const struct format_field *field, struct decimal *number, long *fraction)
{
    long precision = field->precision < 0 ? DEFAULT_PRECISION : field->precision;
    *fraction = precision;
    if (field->conversion == 'f' || field->conversion == 'F') {
        __baton_decimal_round(number, -precision);
        return false;
    }
    if (field->conversion == 'e' || field->conversion == 'E') {
        __baton_decimal_round(number, __baton_decimal_first(number) - precision);
        return true;
    }

    long after_first = precision > 0 ? precision - 1 : 0;
    __baton_decimal_round(number, __baton_decimal_first(number) - after_first);
    int first = __baton_decimal_first(number);
    bool scientific = first < -4 || first > after_first;
    long last = field->alternate ? first - after_first : __baton_decimal_last(number);
    long point = scientific ? first : 0;
    *fraction = point > last ? point - last : 0;
    return scientific;
}

static void put_decimal(struct format_output *output, const struct format_field *field,
                        const char *sign, uint64_t mantissa, int exponent)
{
    struct decimal number;
    __baton_decimal_set(&number, mantissa);
    __baton_decimal_scale(&number, mantissa != 0 ? exponent : 0);
    long fraction;
    bool scientific = round_for(field, &number, &fraction);

    int first = __baton_decimal_first(&number);
    int units = scientific ? first : 0;
    long whole = first > units ? first - units + 1 : 1;
    bool point = fraction > 0 || field->alternate;
    char suffix[SUFFIX_SIZE] = "";
    if (scientific)
        snprintf(suffix, sizeof suffix, "%c%+03d", in_capitals(field) ? 'E' : 'e', first);

    size_t padding = __baton_format_open(output, field, sign,
                                         (size_t)(whole + point + fraction) + strlen(suffix));
    put_digits(output, &number, units + whole - 1, whole);
    __baton_format_put(output, ".", point);
    put_digits(output, &number, units - 1, fraction);
    __baton_format_put(output, suffix, strlen(suffix));
    __baton_format_repeat(output, ' ', padding);
}

static uint64_t drop_bits(uint64_t value, int bits)
{
    uint64_t half = 1UL << (bits - 1);
    uint64_t dropped = value & (2 * half - 1);
    value >>= bits;
    return value + (dropped > half || (dropped == half && value % 2 == 1));
}

/* As on Linux, one bit of a double stands before the point, and four bits of a long double. */
static void put_hexadecimal(struct format_output *output, const struct format_field *field,
                            const char *sign, uint64_t mantissa, int exponent)
{
    int digits = field->long_double ? 15 : 13; /* after the point */
    if (!field->long_double && mantissa != 0) {
        int least = DBL_MIN_EXP - DBL_MANT_DIG;
        int shift = 64 - DBL_MANT_DIG;
        shift = exponent + shift < least ? least - exponent : shift;
        mantissa >>= shift;
        exponent += shift;
    }
    exponent = mantissa != 0 ? exponent + 4 * digits : 0;
    for (; field->precision < 0 && digits > 0 && mantissa % 16 == 0; digits--)
        mantissa /= 16;
    if (field->precision >= 0 && field->precision < digits) {
        mantissa = drop_bits(mantissa, 4 * (digits - field->precision));
        digits = field->precision;
    }
    if (mantissa >> (4 * digits) == 16) {
        mantissa /= 16;
        exponent += 4;
    }

    bool capitals = in_capitals(field);
    char prefix[4];
    char body[24];
    char suffix[SUFFIX_SIZE];
    snprintf(prefix, sizeof prefix, "%s0%c", sign, capitals ? 'X' : 'x');
    snprintf(body, sizeof body, capitals ? "%0*lX" : "%0*lx", digits + 1, mantissa);
    snprintf(suffix, sizeof suffix, "%c%+d", capitals ? 'P' : 'p', exponent);
    size_t zeros = field->precision > digits ? (size_t)(field->precision - digits) : 0;
    bool point = digits > 0 || field->alternate;

    size_t padding =
        __baton_format_open(output, field, prefix, strlen(body) + point + zeros + strlen(suffix));
    __baton_format_put(output, body, 1);
    __baton_format_put(output, ".", point);
    __baton_format_put(output, body + 1, (size_t)digits);
    __baton_format_repeat(output, '0', zeros);
    __baton_format_put(output, suffix, strlen(suffix));
    __baton_format_repeat(output, ' ', padding);
}

void __baton_format_float(struct format_output *output, struct format_field *field,
                          long double value)
{
    union extended parts = {value};
    const char *sign = parts.negative ? "-" : field->plus;
    int exponent = (parts.exponent != 0 ? (int)parts.exponent : 1) - EXTENDED_BIAS - 63;
    if (!__builtin_isfinite(value)) {
        static const char words[2][2][4] = {{"inf", "INF"}, {"nan", "NAN"}};
        field->zeros = false;
        size_t padding = __baton_format_open(output, field, sign, 3);
        __baton_format_put(output, words[__builtin_isnan(value) != 0][in_capitals(field)], 3);
        __baton_format_repeat(output, ' ', padding);
    } else if (field->conversion == 'a' || field->conversion == 'A') {
        put_hexadecimal(output, field, sign, parts.mantissa, exponent);
    } else {
        put_decimal(output, field, sign, parts.mantissa, exponent);
    }
}

PUBLIC char *gcvt(double value, int digits, char *text)
{
    snprintf(text, PTRDIFF_MAX, "%.*g", digits < DBL_DECIMAL_DIG ? digits : DBL_DECIMAL_DIG, value);
    return text;
}

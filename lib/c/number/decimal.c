/* Arithmetic on exact decimal numbers. */
#include "c/number/decimal.h"

enum { GROUP_DIGITS = 9, GROUP_BASE = 1000000000 };

static const uint32_t powers_of_ten[GROUP_DIGITS] = {1,      10,      100,      1000,     10000,
                                                     100000, 1000000, 10000000, 100000000};

static void append_groups(struct decimal *number, uint64_t value)
{
    for (; value != 0; value /= GROUP_BASE)
        number->groups[number->count++] = value % GROUP_BASE;
}

void __baton_decimal_set(struct decimal *number, uint64_t value)
{
    number->lowest = 0;
    number->count = 0;
    append_groups(number, value);
}

void __baton_decimal_multiply(struct decimal *number, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (int i = 0; i < number->count; i++) {
        carry += (uint64_t)number->groups[i] * factor;
        number->groups[i] = carry % GROUP_BASE;
        carry /= GROUP_BASE;
    }
    append_groups(number, carry);
}

void __baton_decimal_scale(struct decimal *number, int exponent)
{
    /* To halve is to multiply by five and move the point. */
    uint32_t base = exponent < 0 ? 5 : 2;
    if (exponent < 0)
        number->lowest += exponent;
    for (int left = exponent < 0 ? -exponent : exponent; left > 0;) {
        uint32_t factor = 1;
        for (; left > 0 && factor <= UINT32_MAX / 5; left--)
            factor *= base;
        __baton_decimal_multiply(number, factor, 0);
    }
}

int __baton_decimal_digit(const struct decimal *number, long position)
{
    long place = position - number->lowest;
    if (place < 0 || place / GROUP_DIGITS >= number->count)
        return 0;
    return (int)(number->groups[place / GROUP_DIGITS] / powers_of_ten[place % GROUP_DIGITS] % 10);
}

int __baton_decimal_first(const struct decimal *number)
{
    for (int place = number->count * GROUP_DIGITS - 1; place >= 0; place--)
        if (__baton_decimal_digit(number, number->lowest + place) != 0)
            return number->lowest + place;
    return 0;
}

int __baton_decimal_last(const struct decimal *number)
{
    for (int place = 0; place < number->count * GROUP_DIGITS; place++)
        if (__baton_decimal_digit(number, number->lowest + place) != 0)
            return number->lowest + place;
    return 0;
}

static bool rounds_up(const struct decimal *number, long position)
{
    int dropped = __baton_decimal_digit(number, position - 1);
    if (dropped != 5)
        return dropped > 5;
    return __baton_decimal_last(number) < position - 1 ||
           __baton_decimal_digit(number, position) % 2 == 1;
}

void __baton_decimal_round(struct decimal *number, long position)
{
    long place = position - number->lowest;
    if (place <= 0)
        return;
    uint32_t unit = powers_of_ten[place % GROUP_DIGITS];
    uint32_t carry = rounds_up(number, position) ? unit : 0;
    for (int i = 0; i < number->count; i++) {
        uint32_t *group = &number->groups[i];
        if (i < place / GROUP_DIGITS) {
            *group = 0;
            continue;
        }
        if (i == place / GROUP_DIGITS)
            *group -= *group % unit;
        *group += carry;
        carry = *group / GROUP_BASE;
        *group %= GROUP_BASE;
    }
    append_groups(number, carry);
}

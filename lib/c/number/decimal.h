/* Exact decimal numbers, long enough for any long double. With them printf and strtod round once,
 * and correctly. A position is a power of ten: the units digit is at 0, and tenths are at -1. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    DECIMAL_INPUT_LIMIT = 800, /* digits that may be appended: more than a double can depend on */
    DECIMAL_GROUP_LIMIT = 1400,
};

struct decimal {
    int lowest; /* the position of the last digit of groups[0] */
    int count;
    uint32_t groups[DECIMAL_GROUP_LIMIT]; /* nine digits each, the least significant first */
};

void __baton_decimal_set(struct decimal *number, uint64_t value);

/* Multiplies by `factor`, then adds `addend` at the lowest position. */
void __baton_decimal_multiply(struct decimal *number, uint32_t factor, uint32_t addend);

/* Multiplies by a power of two. */
void __baton_decimal_scale(struct decimal *number, int exponent);

/* Makes every digit below `position` zero. A tie goes to the even neighbour. */
void __baton_decimal_round(struct decimal *number, long position);

int __baton_decimal_digit(const struct decimal *number, long position);

/* The positions of the first and the last digit that is not zero. For zero, both are 0. */
int __baton_decimal_first(const struct decimal *number);
int __baton_decimal_last(const struct decimal *number);

/* The layout of a long double: its value is mantissa * 2^(exponent - EXTENDED_BIAS - 63). */
#pragma once

#include <stdint.h>

enum { EXTENDED_BIAS = 16383 };

union extended {
    long double value;
    struct {
        uint64_t mantissa;
        unsigned exponent : 15;
        unsigned negative : 1;
    };
};

/* Multiplies by 2 to the power of a whole number. */
static inline long double extended_scale(long double value, long double exponent)
{
    __asm__("fscale" : "+t"(value) : "u"(exponent));
    return value;
}

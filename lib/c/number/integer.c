/* Absolute values, division and bits of integers. */
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "c/public.h"

PUBLIC int abs(int value)
{
    return value < 0 ? -value : value;
}

PUBLIC div_t div(int numerator, int denominator)
{
    return (div_t){numerator / denominator, numerator % denominator};
}

PUBLIC long labs(long value)
{
    return value < 0 ? -value : value;
}

PUBLIC ldiv_t ldiv(long numerator, long denominator)
{
    return (ldiv_t){numerator / denominator, numerator % denominator};
}

PUBLIC long long llabs(long long value)
{
    return value < 0 ? -value : value;
}

PUBLIC lldiv_t lldiv(long long numerator, long long denominator)
{
    return (lldiv_t){numerator / denominator, numerator % denominator};
}

PUBLIC intmax_t imaxabs(intmax_t value)
{
    return value < 0 ? -value : value;
}

PUBLIC imaxdiv_t imaxdiv(intmax_t numerator, intmax_t denominator)
{
    return (imaxdiv_t){numerator / denominator, numerator % denominator};
}

PUBLIC int ffs(int bits)
{
    return bits == 0 ? 0 : __builtin_ctz((unsigned)bits) + 1;
}

PUBLIC int ffsl(long value)
{
    return __builtin_ffsl(value);
}

PUBLIC int ffsll(long long value)
{
    return __builtin_ffsll(value);
}

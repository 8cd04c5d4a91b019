/* What the mathematical functions share. Each is written once, for long double, on the x87's
 * instructions; the eleven extra bits leave a double result right to about its last bit. */
#pragma once

#include <errno.h>
#include <math.h>

#include "c/number/extended.h"
#include "c/public.h"

#define PI 3.14159265358979323846264338L
#define LN_2 0.693147180559945309417232121L
#define LOG2_E 1.44269504088896340735992468L
#define LOG10_2 0.301029995663981195213738895L

#define magnitude __builtin_fabsl
#define with_sign_of __builtin_copysignl

static inline long double square_root(long double x)
{
    __asm__("fsqrt" : "+t"(x));
    return x;
}

/* A tie goes to the even neighbour. */
static inline long double nearest_whole(long double x)
{
    __asm__("frndint" : "+t"(x));
    return x;
}

/* Sets errno if a NaN or an infinity came of arguments that were none. */
static inline void check_result(long double result, long double x, long double y)
{
    if (isnan(result) && !isnan(x) && !isnan(y))
        errno = EDOM;
    else if (isinf(result) && isfinite(x) && isfinite(y))
        errno = ERANGE;
}

#define FOR_EACH_REAL(DEFINE, name, function)                                                      \
    DEFINE(float, name##f, function)                                                               \
    DEFINE(double, name, function)                                                                 \
    DEFINE(long double, name##l, function)

#define UNARY(real, name, function)                                                                \
    PUBLIC real name(real x)                                                                       \
    {                                                                                              \
        real result = (real)function(x);                                                           \
        check_result(result, x, x);                                                                \
        return result;                                                                             \
    }

#define BINARY(real, name, function)                                                               \
    PUBLIC real name(real x, real y)                                                               \
    {                                                                                              \
        real result = (real)function(x, y);                                                        \
        check_result(result, x, y);                                                                \
        return result;                                                                             \
    }

/* The functions whose results are exact or rounded just once: whole parts, remainders and roots. */
#include "c/math/x87.h"

#include <limits.h>

enum { REDUCTION_INCOMPLETE = 0x400 }; /* in the x87's status word */

static long double whole_below(long double x)
{
    long double nearest = nearest_whole(x);
    return with_sign_of(nearest > x ? nearest - 1 : nearest, x);
}

static long double whole_above(long double x)
{
    return -whole_below(-x);
}

static long double whole_part(long double x)
{
    return with_sign_of(whole_below(magnitude(x)), x);
}

/* A tie goes away from zero. */
static long double rounded(long double x)
{
    long double whole = whole_part(x);
    return magnitude(x - whole) >= 0.5L ? whole + with_sign_of(1, x) : whole;
}

static long double modulo(long double x, long double y)
{
    for (;;) {
        unsigned short status;
        __asm__("fprem; fnstsw %1" : "+t"(x), "=a"(status) : "u"(y));
        if ((status & REDUCTION_INCOMPLETE) == 0)
            return x;
    }
}

static long double least_remainder(long double x, long double y)
{
    for (;;) {
        unsigned short status;
        __asm__("fprem1; fnstsw %1" : "+t"(x), "=a"(status) : "u"(y));
        if ((status & REDUCTION_INCOMPLETE) == 0)
            return x;
    }
}

static long double lesser(long double x, long double y)
{
    return x < y || isnan(y) ? x : y;
}

static long double greater(long double x, long double y)
{
    return x > y || isnan(y) ? x : y;
}

static long double excess(long double x, long double y)
{
    return x <= y ? 0 : x - y;
}

static long double split_exponent(long double x, int *exponent)
{
    *exponent = 0;
    if (x == 0 || !isfinite(x))
        return x;
    long double power;
    __asm__("fxtract" : "+t"(x), "=u"(power));
    *exponent = (int)power + 1;
    return x / 2;
}

static long double binary_exponent(long double x)
{
    long double power;
    __asm__("fxtract" : "+t"(x), "=u"(power));
    return power;
}

#define WHOLE_EXPONENT(real, name, function)                                                       \
    PUBLIC int name(real x)                                                                        \
    {                                                                                              \
        return isinf(x) ? INT_MAX : x == 0 || isnan(x) ? INT_MIN : (int)function(x);               \
    }

/* By way of long double, a double would be rounded twice. */
PUBLIC double sqrt(double x)
{
    if (x < 0)
        errno = EDOM;
    __asm__("sqrtsd %0, %0" : "+x"(x));
    return x;
}

#define TO_LONG(real, name, function)                                                              \
    PUBLIC long l##name(real x)                                                                    \
    {                                                                                              \
        return (long)function(x);                                                                  \
    }                                                                                              \
    PUBLIC long long ll##name(real x)                                                              \
    {                                                                                              \
        return (long long)function(x);                                                             \
    }

#define SCALE(real, name, function)                                                                \
    PUBLIC real name(real x, int exponent)                                                         \
    {                                                                                              \
        real result = (real)function(x, exponent);                                                 \
        check_result(result, x, x);                                                                \
        return result;                                                                             \
    }

#define SPLIT_EXPONENT(real, name, function)                                                       \
    PUBLIC real name(real x, int *exponent)                                                        \
    {                                                                                              \
        return (real)function(x, exponent);                                                        \
    }

#define SPLIT_WHOLE(real, name, function)                                                          \
    PUBLIC real name(real x, __typeof__(real) *whole)                                              \
    {                                                                                              \
        *whole = (real)function(x);                                                                \
        return (real)with_sign_of(isinf(x) ? 0 : x - *whole, x);                                   \
    }

UNARY(float, sqrtf, square_root)
UNARY(long double, sqrtl, square_root)
FOR_EACH_REAL(UNARY, floor, whole_below)
FOR_EACH_REAL(UNARY, ceil, whole_above)
FOR_EACH_REAL(UNARY, trunc, whole_part)
FOR_EACH_REAL(UNARY, round, rounded)
FOR_EACH_REAL(UNARY, rint, nearest_whole)
FOR_EACH_REAL(UNARY, nearbyint, nearest_whole)
FOR_EACH_REAL(TO_LONG, round, rounded)
FOR_EACH_REAL(TO_LONG, rint, nearest_whole)
FOR_EACH_REAL(BINARY, fmod, modulo)
FOR_EACH_REAL(BINARY, remainder, least_remainder)
FOR_EACH_REAL(UNARY, fabs, magnitude)
FOR_EACH_REAL(BINARY, copysign, with_sign_of)
FOR_EACH_REAL(BINARY, fmin, lesser)
FOR_EACH_REAL(BINARY, fmax, greater)
FOR_EACH_REAL(BINARY, fdim, excess)
FOR_EACH_REAL(SCALE, ldexp, extended_scale)
FOR_EACH_REAL(SCALE, scalbn, extended_scale)
FOR_EACH_REAL(SPLIT_EXPONENT, frexp, split_exponent)
FOR_EACH_REAL(SPLIT_WHOLE, modf, whole_part)
FOR_EACH_REAL(UNARY, logb, binary_exponent)
FOR_EACH_REAL(WHOLE_EXPONENT, ilogb, binary_exponent)

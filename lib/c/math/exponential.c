/* Powers, roots, logarithms and the hyperbolic functions. */
#include "c/math/x87.h"

enum { BEYOND_ANY_EXPONENT = 20000, SMALL_POWER = 64 };

/* For x from -1 to 1. */
static long double two_to_minus_one(long double x)
{
    __asm__("f2xm1" : "+t"(x));
    return x;
}

static long double two_to(long double x)
{
    if (magnitude(x) > BEYOND_ANY_EXPONENT)
        return x > 0 ? INFINITY : 0;
    long double whole = nearest_whole(x);
    return extended_scale(two_to_minus_one(x - whole) + 1, whole);
}

static long double e_to(long double x)
{
    return two_to(x * LOG2_E);
}

static long double e_to_minus_one(long double x)
{
    return magnitude(x) < 0.5L ? two_to_minus_one(x * LOG2_E) : e_to(x) - 1;
}

static long double log2_times(long double x, long double factor)
{
    __asm__("fyl2x" : "+t"(x) : "u"(factor) : "st(1)");
    return x;
}

static long double binary_log(long double x)
{
    return log2_times(x, 1);
}

static long double natural_log(long double x)
{
    return log2_times(x, LN_2);
}

static long double decimal_log(long double x)
{
    return log2_times(x, LOG10_2);
}

static long double log_one_plus(long double x)
{
    if (!(magnitude(x) < 0.25L))
        return natural_log(1 + x);
    __asm__("fyl2xp1" : "+t"(x) : "u"(LN_2) : "st(1)");
    return x;
}

/* Multiplying keeps a result such as 10^15 exact. */
static long double small_power(long double base, int exponent)
{
    long double result = 1;
    for (int left = exponent; left != 0; left /= 2) {
        if (left % 2 != 0)
            result *= base;
        base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}

static long double power(long double base, long double exponent)
{
    bool whole = nearest_whole(exponent) == exponent;
    if (whole && magnitude(exponent) <= SMALL_POWER)
        return small_power(base, (int)exponent);
    if (base == 1 || (base == -1 && isinf(exponent)))
        return 1;
    if (base < 0 && isfinite(base) && !whole)
        return NAN;
    bool odd = whole && nearest_whole(exponent / 2) != exponent / 2;
    long double result = two_to(binary_log(magnitude(base)) * exponent);
    return odd ? with_sign_of(result, base) : result;
}

static long double ten_to(long double x)
{
    return power(10, x);
}

static long double cube_root(long double x)
{
    return with_sign_of(two_to(binary_log(magnitude(x)) / 3), x);
}

static long double hypotenuse(long double x, long double y)
{
    return isinf(x) || isinf(y) ? INFINITY : square_root(x * x + y * y);
}

static long double hyperbolic_sine(long double x)
{
    return (e_to_minus_one(x) - e_to_minus_one(-x)) / 2;
}

static long double hyperbolic_cosine(long double x)
{
    return (e_to(x) + e_to(-x)) / 2;
}

static long double hyperbolic_tangent(long double x)
{
    long double shortfall = e_to_minus_one(-2 * magnitude(x));
    return with_sign_of(shortfall / (shortfall + 2), x);
}

static long double area_sine(long double x)
{
    if (isinf(x))
        return x;
    return with_sign_of(log_one_plus(magnitude(x) + x * x / (1 + square_root(1 + x * x))), x);
}

static long double area_cosine(long double x)
{
    return x < 1 ? NAN : log_one_plus(x - 1 + square_root((x - 1) * (x + 1)));
}

static long double area_tangent(long double x)
{
    return with_sign_of(log_one_plus(2 * magnitude(x) / (1 - magnitude(x))) / 2, x);
}

FOR_EACH_REAL(UNARY, exp, e_to)
FOR_EACH_REAL(UNARY, exp2, two_to)
FOR_EACH_REAL(UNARY, exp10, ten_to)
FOR_EACH_REAL(UNARY, expm1, e_to_minus_one)
FOR_EACH_REAL(UNARY, log, natural_log)
FOR_EACH_REAL(UNARY, log2, binary_log)
FOR_EACH_REAL(UNARY, log10, decimal_log)
FOR_EACH_REAL(UNARY, log1p, log_one_plus)
FOR_EACH_REAL(BINARY, pow, power)
FOR_EACH_REAL(UNARY, cbrt, cube_root)
FOR_EACH_REAL(BINARY, hypot, hypotenuse)
FOR_EACH_REAL(UNARY, sinh, hyperbolic_sine)
FOR_EACH_REAL(UNARY, cosh, hyperbolic_cosine)
FOR_EACH_REAL(UNARY, tanh, hyperbolic_tangent)
FOR_EACH_REAL(UNARY, asinh, area_sine)
FOR_EACH_REAL(UNARY, acosh, area_cosine)
FOR_EACH_REAL(UNARY, atanh, area_tangent)

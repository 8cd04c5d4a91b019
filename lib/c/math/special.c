/* The error and gamma functions. */
#include "c/math/x87.h"

enum { SERIES_LIMIT = 2, FRACTION_DEPTH = 200, STIRLING_START = 32 };

/* A power series whose terms all have one sign, for a small x. */
static long double error_by_series(long double x)
{
    long double sum = x, term = x;
    for (int n = 1; sum + term != sum; n++) {
        term *= 2 * x * x / (2 * n + 1);
        sum += term;
    }
    return sum * 2 / square_root(PI) * expl(-x * x);
}

/* A continued fraction, for a large x. */
static long double tail_by_fraction(long double x)
{
    long double fraction = x;
    for (int n = FRACTION_DEPTH; n > 0; n--)
        fraction = x + n / 2.0L / fraction;
    return expl(-x * x) / square_root(PI) / fraction;
}

static long double error_function(long double x)
{
    if (magnitude(x) < SERIES_LIMIT)
        return error_by_series(x);
    return with_sign_of(1 - tail_by_fraction(magnitude(x)), x);
}

static long double error_complement(long double x)
{
    return x >= SERIES_LIMIT ? tail_by_fraction(x) : 1 - error_function(x);
}

/* Stirling's series for the logarithm of gamma, for x of at least STIRLING_START. */
static long double stirling(long double x)
{
    long double r = 1 / (x * x);
    long double series =
        1.0L / 12 - r * (1.0L / 360 - r * (1.0L / 1260 - r * (1.0L / 1680 - r / 1188)));
    return isinf(x) ? x : (x - 0.5L) * logl(x) - x + logl(2 * PI) / 2 + series / x;
}

/* For a negative x: gamma(x) times gamma(1 - x). */
static long double reflection(long double x)
{
    long double whole = nearest_whole(x);
    bool odd = nearest_whole(whole / 2) != whole / 2;
    return PI / sinl(PI * (odd ? whole - x : x - whole));
}

/* For a positive x. It climbs to where Stirling's series holds, by gamma(x + 1) = x gamma(x). */
static long double positive_gamma(long double x)
{
    long double product = 1;
    if (x >= 1 && x < STIRLING_START && nearest_whole(x) == x) {
        while (x > 1)
            product *= --x;
        return product;
    }
    while (x < STIRLING_START)
        product *= x++;
    return expl(stirling(x)) / product;
}

static long double true_gamma(long double x)
{
    if (x < 0)
        return nearest_whole(x) == x ? NAN : reflection(x) / positive_gamma(1 - x);
    return positive_gamma(x);
}

static long double positive_log_gamma(long double x)
{
    return x < STIRLING_START ? logl(magnitude(positive_gamma(x))) : stirling(x);
}

static long double log_gamma(long double x)
{
    if (x < 0)
        return nearest_whole(x) == x ? INFINITY
                                     : logl(magnitude(reflection(x))) - positive_log_gamma(1 - x);
    return positive_log_gamma(x);
}

FOR_EACH_REAL(UNARY, erf, error_function)
FOR_EACH_REAL(UNARY, erfc, error_complement)
FOR_EACH_REAL(UNARY, tgamma, true_gamma)
FOR_EACH_REAL(UNARY, lgamma, log_gamma)

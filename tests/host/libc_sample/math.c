/* Samples <math.h>. The lines that start with "close" are compared within a tolerance. */
#include <errno.h>
#include <math.h>
#include <stdio.h>

#include "sample.h"

// clang-format off
#define EXACT(f) {.kind = "exact", .name = #f, .function = (f)}
#define CLOSE(f) {.kind = "close", .name = #f, .function = (f)}
#define ANGLE(f) {.kind = "close", .name = #f, .function = (f), .greatest = 1000}
// clang-format on

static const struct unary {
    const char *kind;
    const char *name;
    double (*function)(double);
    double greatest; /* the x87's pi has 66 bits, too few for a huge angle */
} unary[] = {
    ANGLE(sin),   ANGLE(cos),  ANGLE(tan),   CLOSE(asin),  CLOSE(acos),  CLOSE(atan), CLOSE(sinh),
    CLOSE(cosh),  CLOSE(tanh), CLOSE(asinh), CLOSE(acosh), CLOSE(atanh), CLOSE(exp),  CLOSE(exp2),
    CLOSE(expm1), CLOSE(log),  CLOSE(log2),  CLOSE(log10), CLOSE(log1p), CLOSE(cbrt), EXACT(sqrt),
    EXACT(floor), EXACT(ceil), EXACT(trunc), EXACT(round), EXACT(rint),  EXACT(fabs),
};

static const struct binary {
    const char *kind;
    const char *name;
    double (*function)(double, double);
} binary[] = {
    CLOSE(pow),  CLOSE(pow),       CLOSE(atan2),    CLOSE(hypot), CLOSE(fdim),
    EXACT(fmod), EXACT(remainder), EXACT(copysign), CLOSE(fmin),  CLOSE(fmax),
};

static void show(const char *kind, const char *name, double x, double y, double result)
{
    printf("%s %s(%a, %a) %d %.17g\n", kind, name, x, y, errno == EDOM,
           isnan(result) ? NAN : result);
    errno = 0;
}

void sample_math(void)
{
    errno = 0;
    for (int i = 0; i < 6; i++) {
        double x = random_double();
        double y = random_double();
        const struct binary *two = &PICK(binary);
        show(two->kind, two->name, x, y, two->function(x, y));
        const struct unary *one = &PICK(unary);
        if (one->greatest != 0 && isfinite(x))
            x = fmod(x, one->greatest);
        show(one->kind, one->name, x, 0, one->function(x));
    }
    double x = random_double();
    double whole;
    int exponent;
    double part = modf(x, &whole);
    double mantissa = frexp(x, &exponent);
    printf("parts %a %a %a %d %a", part, whole, mantissa, exponent, ldexp(x, below(200) - 100));
    printf(" %ld %a", fabs(x) < 1e18 ? lround(x) : 0, sqrtf(fabsf((float)x)));
    printf(" %.17g\n", pow(10, below(23)));
}

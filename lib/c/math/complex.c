/* Complex numbers, by way of their polar form. Infinities get no special care. */
#include "c/math/x87.h"

#include <complex.h>

typedef long double complex number;

static long double real_part(number z)
{
    return __real__ z;
}

static long double imaginary_part(number z)
{
    return __imag__ z;
}

static long double modulus(number z)
{
    return hypotl(real_part(z), imaginary_part(z));
}

static long double angle(number z)
{
    return atan2l(imaginary_part(z), real_part(z));
}

static number conjugate(number z)
{
    return CMPLXL(real_part(z), -imaginary_part(z));
}

static number exponential(number z)
{
    long double length = expl(real_part(z));
    return CMPLXL(length * cosl(imaginary_part(z)), length * sinl(imaginary_part(z)));
}

static number logarithm(number z)
{
    return CMPLXL(logl(modulus(z)), angle(z));
}

static number root(number z)
{
    long double larger = square_root((modulus(z) + magnitude(real_part(z))) / 2);
    long double smaller = larger == 0 ? 0 : magnitude(imaginary_part(z)) / (2 * larger);
    if (real_part(z) < 0)
        return CMPLXL(smaller, with_sign_of(larger, imaginary_part(z)));
    return CMPLXL(larger, with_sign_of(smaller, imaginary_part(z)));
}

static number power(number base, number exponent)
{
    if (base == 0)
        return exponent == 0;
    return exponential(exponent * logarithm(base));
}

#define TO_REAL(real, name, function)                                                              \
    PUBLIC real name(real complex z)                                                               \
    {                                                                                              \
        return (real)function(z);                                                                  \
    }

#define TO_COMPLEX(real, name, function)                                                           \
    PUBLIC real complex name(real complex z)                                                       \
    {                                                                                              \
        return (real complex)function(z);                                                          \
    }

#define OF_TWO(real, name, function)                                                               \
    PUBLIC real complex name(real complex z, real complex w)                                       \
    {                                                                                              \
        return (real complex)function(z, w);                                                       \
    }

FOR_EACH_REAL(TO_REAL, creal, real_part)
FOR_EACH_REAL(TO_REAL, cimag, imaginary_part)
FOR_EACH_REAL(TO_REAL, cabs, modulus)
FOR_EACH_REAL(TO_REAL, carg, angle)
FOR_EACH_REAL(TO_COMPLEX, conj, conjugate)
FOR_EACH_REAL(TO_COMPLEX, cexp, exponential)
FOR_EACH_REAL(TO_COMPLEX, clog, logarithm)
FOR_EACH_REAL(TO_COMPLEX, csqrt, root)
FOR_EACH_REAL(OF_TWO, cpow, power)

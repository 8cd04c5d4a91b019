/* Complex numbers: their parts, their polar form, roots, powers and logarithms. */
#pragma once

#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))

/* clang-format off */
#define __COMPLEX_FUNCTIONS(real, s) \
    real creal##s(real complex), cimag##s(real complex); \
    real cabs##s(real complex), carg##s(real complex); \
    real complex conj##s(real complex), csqrt##s(real complex); \
    real complex cexp##s(real complex), clog##s(real complex); \
    real complex cpow##s(real complex, real complex);

__COMPLEX_FUNCTIONS(double, )
__COMPLEX_FUNCTIONS(float, f)
__COMPLEX_FUNCTIONS(long double, l)
/* clang-format on */

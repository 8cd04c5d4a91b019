/* Mathematics. Each function comes for double, for float (sinf) and for long double (sinl). */
#pragma once

typedef float float_t;
typedef double double_t;

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define HUGE_VALL __builtin_huge_vall()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")

#define M_E 2.71828182845904523536
#define M_LOG2E 1.44269504088896340736
#define M_LOG10E 0.434294481903251827651
#define M_LN2 0.693147180559945309417
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.785398163397448309616
#define M_1_PI 0.318309886183790671538
#define M_2_PI 0.636619772367581343076
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.707106781186547524401

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4

#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf_sign(x)
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)

/* clang-format off */
#define __MATH_FUNCTIONS(real, s) \
    real sin##s(real), cos##s(real), tan##s(real); \
    real asin##s(real), acos##s(real), atan##s(real), atan2##s(real, real); \
    real sinh##s(real), cosh##s(real), tanh##s(real); \
    real asinh##s(real), acosh##s(real), atanh##s(real); \
    real exp##s(real), exp2##s(real), expm1##s(real); \
    real log##s(real), log2##s(real), log10##s(real), log1p##s(real); \
    real pow##s(real, real), sqrt##s(real), cbrt##s(real), hypot##s(real, real); \
    real floor##s(real), ceil##s(real), trunc##s(real), round##s(real); \
    real rint##s(real), nearbyint##s(real); \
    long lround##s(real), lrint##s(real); \
    long long llround##s(real), llrint##s(real); \
    real fmod##s(real, real), remainder##s(real, real), modf##s(real, real *); \
    real fabs##s(real), copysign##s(real, real); \
    real fmin##s(real, real), fmax##s(real, real), fdim##s(real, real); \
    real erf##s(real), erfc##s(real), tgamma##s(real), lgamma##s(real); \
    real logb##s(real); \
    int ilogb##s(real); \
    real frexp##s(real, int *), ldexp##s(real, int), scalbn##s(real, int);

__MATH_FUNCTIONS(double, )
__MATH_FUNCTIONS(float, f)
__MATH_FUNCTIONS(long double, l)
/* clang-format on */

#ifdef _GNU_SOURCE
double exp10(double);
float exp10f(float);
long double exp10l(long double);
void sincos(double, double *, double *);
void sincosf(float, float *, float *);
void sincosl(long double, long double *, long double *);
#endif

/* The circular functions and their inverses. */
#define _GNU_SOURCE
#include "c/math/x87.h"

/* The instructions take only angles below 2^63. */
static long double reduced(long double angle)
{
    return magnitude(angle) < 0x1p63L ? angle : fmodl(angle, 2 * PI);
}

static long double sine_of(long double angle)
{
    angle = reduced(angle);
    __asm__("fsin" : "+t"(angle));
    return angle;
}

static long double cosine_of(long double angle)
{
    angle = reduced(angle);
    __asm__("fcos" : "+t"(angle));
    return angle;
}

static long double tangent_of(long double angle)
{
    return sine_of(angle) / cosine_of(angle);
}

static long double angle_of(long double y, long double x)
{
    __asm__("fpatan" : "+t"(x) : "u"(y) : "st(1)");
    return x;
}

static long double arctangent(long double x)
{
    return angle_of(x, 1);
}

static long double arcsine(long double x)
{
    return angle_of(x, square_root((1 - x) * (1 + x)));
}

static long double arccosine(long double x)
{
    return angle_of(square_root((1 - x) * (1 + x)), x);
}

/* A compiler may call this in place of sin and cos of one angle. */
#define BOTH(real, name, unused)                                                                   \
    PUBLIC void name(real angle, __typeof__(real) *sine, __typeof__(real) *cosine)                 \
    {                                                                                              \
        *sine = (real)sine_of(angle);                                                              \
        *cosine = (real)cosine_of(angle);                                                          \
    }

FOR_EACH_REAL(UNARY, sin, sine_of)
FOR_EACH_REAL(UNARY, cos, cosine_of)
FOR_EACH_REAL(UNARY, tan, tangent_of)
FOR_EACH_REAL(UNARY, asin, arcsine)
FOR_EACH_REAL(UNARY, acos, arccosine)
FOR_EACH_REAL(UNARY, atan, arctangent)
FOR_EACH_REAL(BINARY, atan2, angle_of)
FOR_EACH_REAL(BOTH, sincos, )

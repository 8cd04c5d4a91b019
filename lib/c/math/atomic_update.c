/* GCC calls this after an update of an _Atomic float or double, such as `sum += x`. It gives the
 * floating-point exceptions that it held back while it tried. */
#include <stdint.h>

enum { EXCEPTION_FLAGS = 0x3f };

void __atomic_feraiseexcept(int exceptions)
{
    uint32_t control;
    __asm__ volatile("stmxcsr %0" : "=m"(control));
    control |= exceptions & EXCEPTION_FLAGS;
    __asm__ volatile("ldmxcsr %0" : : "m"(control));
}

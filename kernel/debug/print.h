/* What stands behind the kernel's printf, puts and putchar. */
#pragma once

#include <stdarg.h>

enum { PRINT_LIMIT = 256 }; /* of one call's text, and of a line */

/* Works in any context. The checker has its own, which keeps the text for a failure's report. */
int print_formatted(const char *format, va_list arguments);

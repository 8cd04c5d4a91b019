/* The body that printf, scanf and their kin have in common. */
#pragma once

#include <stdarg.h>

/* Returns function(..., format, the arguments that follow format). */
#define RETURN_WITH_ARGUMENTS(format, function, ...)                                               \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        int result = function(__VA_ARGS__, format, arguments);                                     \
        va_end(arguments);                                                                         \
        return result;                                                                             \
    } while (0)

/* The engine under every printf. Its names are reserved ones, as programs link with it. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Where formatted text goes. Embed it at the start of whatever `put` needs. */
struct format_output {
    void (*put)(struct format_output *output, const char *text, size_t size);
    size_t length; /* how much was produced before the present call of `put` */
};

/* One conversion, such as %-8.3ld. */
struct format_field {
    bool left;
    bool zeros;
    bool alternate;
    const char *plus; /* what stands before a number that is not negative */
    size_t width;
    int precision; /* negative if none was given */
    int size;      /* bytes in an integer argument */
    bool long_double;
    char conversion;
};

/* Returns the length of the text, or -1 if an int cannot hold it. */
int __baton_format(struct format_output *output, const char *format, va_list arguments);

void __baton_format_put(struct format_output *output, const char *text, size_t size);
void __baton_format_repeat(struct format_output *output, char character, size_t count);

/* Puts the padding and the prefix (a sign, or 0x) that come before a body of `size` bytes.
 * Returns how many spaces must follow the body. */
size_t __baton_format_open(struct format_output *output, const struct format_field *field,
                           const char *prefix, size_t size);

/* For programs only: the kernel has no floating point. */
void __baton_format_float(struct format_output *output, struct format_field *field,
                          long double value);
/* Puts up to `count` wide characters, in UTF-8. */
void __baton_format_wide(struct format_output *output, struct format_field *field,
                         const wchar_t *text, size_t count);

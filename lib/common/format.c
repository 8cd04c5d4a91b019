/* Reads a printf format, and formats integers and strings. */
#include "common/format.h"

#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifndef BATON_KERNEL
#include "c/watched_buffers.h"
#endif

void __baton_format_put(struct format_output *output, const char *text, size_t size)
{
    if (size > 0)
        output->put(output, text, size);
    output->length += size;
}

void __baton_format_repeat(struct format_output *output, char character, size_t count)
{
    char run[32];
    while (count > 0) {
        size_t size = count < sizeof run ? count : sizeof run;
        __baton_format_put(output, memset(run, character, size), size);
        count -= size;
    }
}

size_t __baton_format_open(struct format_output *output, const struct format_field *field,
                           const char *prefix, size_t size)
{
    size_t prefix_size = strlen(prefix);
    size_t padding = field->width > prefix_size + size ? field->width - prefix_size - size : 0;
    if (!field->left && !field->zeros)
        __baton_format_repeat(output, ' ', padding);
    __baton_format_put(output, prefix, prefix_size);
    if (!field->left && field->zeros)
        __baton_format_repeat(output, '0', padding);
    return field->left ? padding : 0;
}

static void put_text(struct format_output *output, struct format_field *field, const char *text,
                     size_t size)
{
    field->zeros = false;
    size_t padding = __baton_format_open(output, field, "", size);
    __baton_format_put(output, text, size);
    __baton_format_repeat(output, ' ', padding);
}

static void put_string(struct format_output *output, struct format_field *field, const char *text)
{
    size_t limit = field->precision < 0 ? SIZE_MAX : (size_t)field->precision;
    if (text == NULL)
        text = limit < strlen("(null)") ? "" : "(null)";
#ifndef BATON_KERNEL
    watch_string(text, limit);
#endif
    size_t size = 0;
    while (size < limit && text[size] != '\0')
        size++;
    put_text(output, field, text, size);
}

static void put_number(struct format_output *output, struct format_field *field, const char *prefix,
                       uint64_t value, unsigned base)
{
    const char *symbols = field->conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    char digits[64];
    size_t count = 0;
    for (; value != 0; value /= base)
        digits[sizeof digits - ++count] = symbols[value % base];

    size_t least = field->precision < 0 ? 1 : (size_t)field->precision;
    size_t zeros = least > count ? least - count : 0;
    if (base == 8 && field->alternate && zeros == 0)
        zeros = 1;
    if (field->precision >= 0)
        field->zeros = false;
    size_t padding = __baton_format_open(output, field, prefix, zeros + count);
    __baton_format_repeat(output, '0', zeros);
    __baton_format_put(output, digits + sizeof digits - count, count);
    __baton_format_repeat(output, ' ', padding);
}

static void put_integer(struct format_output *output, struct format_field *field,
                        va_list *arguments)
{
    int unused_bits = 64 - 8 * field->size;
    uint64_t value = field->size == 8 ? va_arg(*arguments, uint64_t) : va_arg(*arguments, unsigned);
    int64_t with_sign = (int64_t)(value << unused_bits) >> unused_bits;
    value &= UINT64_MAX >> unused_bits;
    char radix[] = {'0', field->conversion, '\0'};
    const char *prefix = field->alternate && value != 0 ? radix : "";

    if (field->conversion == 'u')
        put_number(output, field, "", value, 10);
    else if (field->conversion == 'o')
        put_number(output, field, "", value, 8);
    else if (field->conversion == 'b')
        put_number(output, field, prefix, value, 2);
    else if (field->conversion == 'x' || field->conversion == 'X')
        put_number(output, field, prefix, value, 16);
    else if (with_sign < 0)
        put_number(output, field, "-", -(uint64_t)with_sign, 10);
    else
        put_number(output, field, field->plus, value, 10);
}

static void put_pointer(struct format_output *output, struct format_field *field, void *pointer)
{
    if (pointer == NULL)
        put_text(output, field, "(nil)", strlen("(nil)"));
    else
        put_number(output, field, "0x", (uintptr_t)pointer, 16);
}

/* Returns false if there is no such conversion. */
static bool convert(struct format_output *output, struct format_field *field, va_list *arguments)
{
    char conversion = field->conversion;
    if (strchr("diuxXob", conversion) != NULL)
        put_integer(output, field, arguments);
#ifndef BATON_KERNEL
    else if (conversion == 'S' || (conversion == 's' && field->size == sizeof(long)))
        __baton_format_wide(output, field, va_arg(*arguments, const wchar_t *), SIZE_MAX);
    else if (conversion == 'C' || (conversion == 'c' && field->size == sizeof(long)))
        __baton_format_wide(output, field, &(wchar_t){va_arg(*arguments, wchar_t)}, 1);
#endif
    else if (conversion == 's')
        put_string(output, field, va_arg(*arguments, const char *));
    else if (conversion == 'c')
        put_text(output, field, &(char){(char)va_arg(*arguments, int)}, 1);
    else if (conversion == 'p')
        put_pointer(output, field, va_arg(*arguments, void *));
    else if (conversion == '%')
        __baton_format_put(output, "%", 1);
#ifndef BATON_KERNEL
    else if (strchr("fFeEgGaA", conversion) != NULL)
        __baton_format_float(output, field,
                             field->long_double ? va_arg(*arguments, long double)
                                                : va_arg(*arguments, double));
    else if (conversion == 'n')
        memcpy(va_arg(*arguments, void *), &output->length, (size_t)field->size);
    else if (conversion == 'm')
        put_string(output, field, strerror(errno));
#endif
    else
        return false;
    return true;
}

static const char *read_flags(const char *format, struct format_field *field)
{
    for (;; format++) {
        if (*format == '-')
            field->left = true;
        else if (*format == '0')
            field->zeros = true;
        else if (*format == '#')
            field->alternate = true;
        else if (*format == '+' || *format == ' ')
            field->plus = *format == '+' || *field->plus == '+' ? "+" : " ";
        else if (*format != '\'')
            return format;
    }
}

/* Reads digits, or takes an argument for a star. Too large a number comes out as INT_MAX. */
static int read_count(const char **format, va_list *arguments)
{
    if (**format == '*') {
        ++*format;
        return va_arg(*arguments, int);
    }
    long count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = count * 10 + (**format - '0');
        count = count < INT_MAX ? count : INT_MAX;
    }
    return (int)count;
}

static const char *read_size(const char *format, struct format_field *field)
{
    for (; *format != '\0' && strchr("hlLqjzt", *format) != NULL; format++) {
        field->size = *format == 'h' ? (field->size + 1) / 2 : 8;
        field->long_double = *format == 'L';
    }
    return format;
}

/* Reads what follows a percent sign, and returns where its conversion letter stands. */
static const char *read_field(const char *format, struct format_field *field, va_list *arguments)
{
    *field = (struct format_field){.plus = "", .precision = -1, .size = sizeof(int)};
    format = read_flags(format, field);
    long width = read_count(&format, arguments);
    field->left |= width < 0;
    field->width = (size_t)(width < 0 ? -width : width);
    if (*format == '.') {
        format++;
        field->precision = read_count(&format, arguments);
    }
    format = read_size(format, field);
    field->conversion = *format;
    return format;
}

int __baton_format(struct format_output *output, const char *format, va_list arguments)
{
    va_list remaining;
    va_copy(remaining, arguments);
    while (*format != '\0') {
        const char *start = format;
        if (*format == '%') {
            struct format_field field;
            format = read_field(format + 1, &field, &remaining);
            if (*format != '\0' && convert(output, &field, &remaining)) {
                format++;
                continue;
            }
        }
        while (*format != '\0' && *format != '%')
            format++;
        __baton_format_put(output, start, (size_t)(format - start));
    }
    va_end(remaining);
    if (output->length <= INT_MAX)
        return (int)output->length;
#ifndef BATON_KERNEL
    errno = EOVERFLOW;
#endif
    return -1;
}

struct array_output {
    struct format_output output;
    char *text;
    size_t room; /* not counting the final NUL */
};

static void put_in_array(struct format_output *output, const char *text, size_t size)
{
    struct array_output *array = (struct array_output *)output;
    if (output->length < array->room) {
        size_t left = array->room - output->length;
        memcpy(array->text + output->length, text, size < left ? size : left);
    }
}

__attribute__((weak)) int vsnprintf(char *restrict text, size_t capacity,
                                    const char *restrict format, va_list arguments)
{
    struct array_output array = {{put_in_array, 0}, text, capacity > 0 ? capacity - 1 : 0};
    int length = __baton_format(&array.output, format, arguments);
    if (capacity > 0)
        text[array.output.length < array.room ? array.output.length : array.room] = '\0';
    return length;
}

__attribute__((weak)) int snprintf(char *restrict text, size_t capacity,
                                   const char *restrict format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, capacity, format, arguments);
    va_end(arguments);
    return length;
}

/* The printf family, except snprintf, which the kernel shares. */
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "c/stdio/stream.h"
#include "c/variadic.h"
#include "common/format.h"

struct stream_output {
    struct format_output output;
    FILE *stream;
};

static void put_in_stream(struct format_output *output, const char *text, size_t size)
{
    __baton_output_put(((struct stream_output *)output)->stream, text, size);
}

int __baton_output_format(FILE *stream, const char *format, va_list arguments)
{
    struct stream_output output = {{put_in_stream, 0}, stream};
    return __baton_format(&output.output, format, arguments);
}

static int print(FILE *stream, const char *format, va_list arguments)
{
    __baton_output_begin(stream);
    int length = __baton_output_format(stream, format, arguments);
    return __baton_output_end(stream) ? length : -1;
}
PUBLIC_ALIAS(vfprintf, print);

static int print_to_descriptor(int descriptor, const char *format, va_list arguments)
{
    char buffer[STREAM_BUFFER_SIZE];
    FILE stream = {
        .descriptor = descriptor < 0 ? -1 : descriptor,
        .buffering = _IONBF,
        .writable = true,
        .output = buffer,
        .usual_output = buffer,
        .output_capacity = sizeof buffer,
    };
    return print(&stream, format, arguments);
}
PUBLIC_ALIAS(vdprintf, print_to_descriptor);

static int print_to_new_string(char **text, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    *text = length < 0 ? NULL : malloc((size_t)length + 1);
    return *text == NULL ? -1 : vsnprintf(*text, (size_t)length + 1, format, arguments);
}
PUBLIC_ALIAS(vasprintf, print_to_new_string);

PUBLIC int vprintf(const char *restrict format, va_list arguments)
{
    return print(stdout, format, arguments);
}

PUBLIC int vsprintf(char *restrict text, const char *restrict format, va_list arguments)
{
    return vsnprintf(text, PTRDIFF_MAX, format, arguments);
}

PUBLIC int printf(const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print, stdout);
}

PUBLIC int fprintf(FILE *restrict stream, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print, stream);
}

PUBLIC int dprintf(int descriptor, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print_to_descriptor, descriptor);
}

PUBLIC int sprintf(char *restrict text, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, vsnprintf, text, PTRDIFF_MAX);
}

PUBLIC int asprintf(char **restrict text, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print_to_new_string, text);
}

int __baton_complain(const char *format, ...)
{
    RETURN_WITH_ARGUMENTS(format, print, stderr);
}

PUBLIC void perror(const char *prefix)
{
    int error = errno;
    bool has_prefix = prefix != NULL && *prefix != '\0';
    __baton_complain("%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "", strerror(error));
    errno = error;
}

/* Messages that start with the program's name: those of <err.h> and <error.h>. */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <error.h>
#include <stdlib.h>
#include <string.h>

#include "c/stdio/stream.h"

PUBLIC char *program_invocation_name = "";
PUBLIC char *program_invocation_short_name = "";

/* Runs before the program's own constructors. */
__attribute__((constructor(101))) static void find_names(void)
{
    if (__baton_program.argc > 0)
        program_invocation_name = __baton_program.argv[0];
    char *slash = strrchr(program_invocation_name, '/');
    program_invocation_short_name = slash != NULL ? slash + 1 : program_invocation_name;
}

static void put(const char *text)
{
    __baton_output_put(stderr, text, strlen(text));
}

/* The format and the reason may each be NULL. */
static void report(const char *reason, const char *format, va_list arguments)
{
    __baton_output_begin(stderr);
    put(program_invocation_short_name);
    put(": ");
    if (format != NULL)
        __baton_output_format(stderr, format, arguments);
    put(format != NULL && reason != NULL ? ": " : "");
    put(reason != NULL ? reason : "");
    put("\n");
    __baton_output_end(stderr);
}

#define REPORT_WITH_ARGUMENTS(reason, format)                                                      \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        report(reason, format, arguments);                                                         \
        va_end(arguments);                                                                         \
    } while (0)

PUBLIC void warn(const char *format, ...)
{
    REPORT_WITH_ARGUMENTS(strerror(errno), format);
}

PUBLIC void vwarn(const char *format, va_list arguments)
{
    report(strerror(errno), format, arguments);
}

PUBLIC void warnx(const char *format, ...)
{
    REPORT_WITH_ARGUMENTS(NULL, format);
}

PUBLIC void vwarnx(const char *format, va_list arguments)
{
    report(NULL, format, arguments);
}

PUBLIC void err(int status, const char *format, ...)
{
    REPORT_WITH_ARGUMENTS(strerror(errno), format);
    exit(status);
}

PUBLIC void verr(int status, const char *format, va_list arguments)
{
    report(strerror(errno), format, arguments);
    exit(status);
}

PUBLIC void errx(int status, const char *format, ...)
{
    REPORT_WITH_ARGUMENTS(NULL, format);
    exit(status);
}

PUBLIC void verrx(int status, const char *format, va_list arguments)
{
    report(NULL, format, arguments);
    exit(status);
}

PUBLIC void error(int status, int number, const char *format, ...)
{
    __baton_flush(stdout);
    REPORT_WITH_ARGUMENTS(number != 0 ? strerror(number) : NULL, format);
    if (status != 0)
        exit(status);
}

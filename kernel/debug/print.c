/* printf and assert, for whoever works on the kernel. They take no lock that a lab could break.
 *
 * All are weak, so that a test may have its own.
 */
#include "debug/print.h"
#include "base/panic.h"
#include "base/report.h"
#include <assert.h>
#include <stdio.h>

/* Each whole line is a report. */
__attribute__((weak)) int print_formatted(const char *format, va_list arguments)
{
    static char text[PRINT_LIMIT], line[PRINT_LIMIT]; /* guarded by report_begin */
    static int length;
    report_begin();
    int size = vsnprintf(text, sizeof text, format, arguments);
    for (const char *next = text; *next != '\0'; next++) {
        if (*next != '\n')
            line[length++] = *next;
        if (*next == '\n' || length == PRINT_LIMIT - 1) {
            line[length] = '\0';
            length = 0;
            report_clean(line);
            report_line("%s", line);
        }
    }
    report_end();
    return size;
}

__attribute__((weak)) int printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = print_formatted(format, arguments);
    va_end(arguments);
    return size;
}

__attribute__((weak)) int puts(const char *text)
{
    return printf("%s\n", text);
}

__attribute__((weak)) int putchar(int character)
{
    printf("%c", character);
    return (unsigned char)character;
}

__attribute__((weak)) void __assert_fail(const char *condition, const char *file, unsigned line,
                                         const char *function)
{
    panic("%s:%u: assertion failed in %s: %s", file, line, function, condition);
}

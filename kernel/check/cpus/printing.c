/* Keeps what a schedule prints, for its report. Printing is no step. */
#include "check/cpus/booting.h"
#include "check/engine/output.h"
#include "debug/print.h"
#include <stdio.h>
#include <string.h>

/* Less than output_keep has room for. It keeps the start, and a report is to show the end. */
enum { FRESH_START_SIZE = 15 * 1024 };

int print_formatted(const char *format, va_list arguments)
{
    static char text[PRINT_LIMIT];
    static size_t kept;
    if (!booting_is_over) /* or a spinlock that prints would seem to hang the boot */
        return 0;
    if (kept > FRESH_START_SIZE) {
        output_reset();
        kept = 0;
    }
    int size = vsnprintf(text, sizeof text, format, arguments);
    output_keep(text, strlen(text));
    kept += strlen(text);
    return size;
}

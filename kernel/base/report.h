/* Reports: text for the user's eyes, kept apart from any program's output.
 *
 * A line may hold marks, such as {code 0 ADDRESS}, which the host turns into names and source
 * lines (docs/host-protocol.md). Nothing here takes an ordinary lock, so it works in any context.
 */
#pragma once

#include "arch/trap.h"

/* The console fills this in, first of all. Both work in any context. */
extern struct report_console {
    void (*write)(const char *bytes, size_t size); /* for reports, when there is no host */
    void (*drain)(void);                           /* waits until all that was written has left */
} report_console;

/* Keeps lines together. The calls nest, and interrupts are disabled in between. */
void report_begin(void);
void report_end(void);

/* On its own, it is a report of one line. */
void report_line(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A record for the host alone, inside a report. */
void report_record(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Inside a report: such records go to `keeper` instead, until that is NULL again. */
void report_divert(void (*keeper)(const char *record));

bool report_in_progress(void);

/* Replaces what could pass for a mark or a line's end, in text that a program chose. */
void report_clean(char *text);

/* Writes two hexadecimal digits for each byte, and then a null. */
void report_encode_bytes(char *digits, const void *bytes, size_t size);

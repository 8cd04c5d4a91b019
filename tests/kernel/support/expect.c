/* Checks expectations, and keeps the record of events. */
#include "base/power.h"
#include "base/report.h"
#include "test.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const char *current_case = "test_main";
static char events[64];
static unsigned event_count;

void begin_case(const char *name)
{
    current_case = name;
}

static _Noreturn void fail(void)
{
    report_line("    in %s, thread \"%s\"", current_case, thread_current()->name);
    report_end();
    power_finish("exit", 1);
}

void expect_equal(long actual, long expected, const char *text, const char *file, int line)
{
    if (actual == expected)
        return;
    report_begin();
    report_line("%s:%d: %s is %ld, not %ld", file, line, text, actual, expected);
    fail();
}

void fail_because(const char *file, int line, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    report_begin();
    report_line("%s:%d: %s", file, line, text);
    fail();
}

void note_letter(char letter)
{
    unsigned place = atomic_fetch_and_add(&event_count, 1);
    EXPECT(place < sizeof events - 1);
    events[place] = letter;
}

void note(void)
{
    note_letter(thread_current()->name[0]);
}

void expect_events(const char *expected, const char *file, int line)
{
    if (strcmp(events, expected) != 0) {
        report_begin();
        report_line("%s:%d: the events were \"%s\", not \"%s\"", file, line, events, expected);
        fail();
    }
    forget_events();
}

void forget_events(void)
{
    memset(events, 0, sizeof events);
    event_count = 0;
}

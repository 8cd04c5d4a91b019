/* Sends reports to the host, or to the console when there is no host. */
#include "base/report.h"
#include "arch/atomic.h"
#include "base/hooks.h"
#include "base/host.h"
#include "base/lock_checks.h"
#include "base/other_cpus.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINE_LIMIT = 1024 };

struct report_console report_console;

static struct cpu *writer;

/* The writer's own. */
static int depth;
static bool interrupts_were_enabled;
static char line[LINE_LIMIT];
static void (*diversion)(const char *record);

/* It masks interrupts by hand, as it may have interrupted interrupts_disable itself. */
void report_begin(void)
{
    bool were_enabled = interrupt_flag();
    clear_interrupt_flag();
    if (atomic_load(&writer) != this_cpu()) {
        /* In the watchdog's handler no stop request could interrupt us, so we look for one. */
        const struct trap_frame here = {
            .rip = CALLER, .rbp = (uintptr_t)__builtin_frame_address(0), .cs = KERNEL_CODE};
        while (!atomic_compare_and_swap(&writer, NULL, this_cpu())) {
            smp_park_if_asked(&here);
            watchdog_note_waiting();
            cpu_pause();
        }
        interrupts_were_enabled = were_enabled;
    }
    depth++;
}

void report_end(void)
{
    if (--depth > 0)
        return;
    host_send("end", NULL);
    host_flush();
    bool enable = interrupts_were_enabled;
    atomic_store(&writer, NULL);
    if (enable)
        set_interrupt_flag();
}

void report_line(const char *format, ...)
{
    report_begin();
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (host_is_present()) {
        host_send("say", line);
    } else {
        report_console.write(line, strlen(line));
        report_console.write("\n", 1);
    }
    report_end();
}

void report_record(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (diversion != NULL)
        diversion(line);
    else
        host_send(line, NULL);
}

void report_divert(void (*keeper)(const char *record))
{
    diversion = keeper;
}

bool report_in_progress(void)
{
    return atomic_load(&writer) != NULL;
}

void report_clean(char *text)
{
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ')
            *text = ' ';
        else if (*text == '{' && text[1] >= 'a' && text[1] <= 'z')
            *text = '(';
    }
}

void report_encode_bytes(char *digits, const void *bytes, size_t size)
{
    for (const uint8_t *byte = bytes; size > 0; byte++, size--) {
        *digits++ = "0123456789abcdef"[*byte / 16];
        *digits++ = "0123456789abcdef"[*byte % 16];
    }
    *digits = '\0';
}

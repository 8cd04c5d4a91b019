/* Stops the machine and explains why. */
#include "base/panic.h"
#include "base/hooks.h"
#include "base/host.h"
#include "base/lock_checks.h"
#include "base/other_cpus.h"
#include "base/power.h"
#include "base/report.h"
#include <stdarg.h>
#include <stdio.h>

/* Where a backtrace starts, so that it leaves out the panic's own functions. */
#define CALLER_FRAME                                                                               \
    (&(struct trap_frame){                                                                         \
        .rip = CALLER, .rbp = *(uintptr_t *)__builtin_frame_address(0), .cs = KERNEL_CODE})

static _Noreturn void stop(void)
{
    if (!host_is_present())
        halt_forever(); /* leave the message on the screen */
    host_send("end", NULL);
    power_finish("panic", 0);
}

static void announce(const char *format, va_list arguments)
{
    static char text[512];
    static bool panicking;

    report_begin(); /* never ended, so a second CPU's panic waits here until it is stopped */
    report_divert(NULL);
    vsnprintf(text, sizeof text, format, arguments);
    report_line("Kernel panic: %s", text);
    if (panicking)
        stop();
    panicking = true;
    smp_stop_others(true);
}

void panic_begin(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    announce(format, arguments);
    va_end(arguments);
}

void panic_end(const struct trap_frame *frame)
{
    dump_cpus(frame != NULL ? frame : CALLER_FRAME);
    stop();
}

void panic(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    announce(format, arguments);
    va_end(arguments);
    panic_end(CALLER_FRAME);
}

void panic_at(const struct trap_frame *frame, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    announce(format, arguments);
    va_end(arguments);
    panic_end(frame);
}

/* Catches each kind of panic, and makes it a verdict. */
#include "base/power.h"
#include "base/report.h"
#include "check/cpus/scenario.h"
#include "check/cpus/verdicts.h"
#include "debug/backtrace.h"
#include "sched/thread.h"
#include <stdarg.h>
#include <stdio.h>

static const struct thread *meant_to_panic;

void scenario_expect_panic(void)
{
    meant_to_panic = thread_current();
}

static void pass_if_expected(void)
{
    if (meant_to_panic == thread_current()) {
        verdicts_note_completion();
        power_finish("exit", 0);
    }
}

static void explain_panic(const char *format, va_list arguments)
{
    char text[512];
    vsnprintf(text, sizeof text, format, arguments);
    verdict_begin_explanation();
    report_line("Kernel panic: %s", text);
}

/* Inlined, so that the backtrace starts at the caller of `panic`. */
static inline __attribute__((always_inline)) _Noreturn void
end_panic(enum verdict verdict, const struct trap_frame *frame)
{
    struct backtrace trace;
    if (frame != NULL)
        backtrace_kernel_at(&trace, frame);
    else
        backtrace_kernel(&trace, (uintptr_t)__builtin_frame_address(0));
    backtrace_report(&trace);
    verdict_fail(verdict);
}

#define EXPLAIN_PANIC(format)                                                                      \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        explain_panic(format, arguments);                                                          \
        va_end(arguments);                                                                         \
    } while (0)

void __wrap_panic(const char *format, ...)
{
    pass_if_expected();
    EXPLAIN_PANIC(format);
    end_panic(VERDICT_ASSERTION, NULL);
}

/* The build gives `panic` this name in the file that checks how locks are used. */
void panic_of_misuse(const char *format, ...)
{
    pass_if_expected();
    EXPLAIN_PANIC(format);
    end_panic(VERDICT_MISUSE, NULL);
}

void __wrap_panic_at(const struct trap_frame *frame, const char *format, ...)
{
    EXPLAIN_PANIC(format);
    end_panic(VERDICT_CRASH, frame);
}

/* Only the lock checks have more to say. */
void __wrap_panic_begin(const char *format, ...)
{
    pass_if_expected();
    EXPLAIN_PANIC(format);
}

void __wrap_panic_end(const struct trap_frame *frame)
{
    end_panic(VERDICT_MISUSE, frame);
}

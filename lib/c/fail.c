/* assert and abort. */
#include "c/fail.h"

#include <assert.h>
#include <signal.h>
#include <stdlib.h>

#include "c/stdio/stream.h"

/* Only a program that is built for the checker has this. There, no handler may hide a failure. */
extern void __tsan_init(void) __attribute__((weak));

static void run_handler_of_abort(void)
{
    static bool has_run; /* the handler may well call abort */
    struct sigaction action = {0};
    system_call(SYS_signal_get_action, SIGABRT, &action);
    if (__tsan_init || action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN)
        return;
    uint64_t mask = 0;
    system_call(SYS_signal_get_mask, &mask);
    if (__atomic_exchange_n(&has_run, true, __ATOMIC_RELAXED) && (mask >> (SIGABRT - 1) & 1))
        return;
    system_call(SYS_signal_set_mask, SIG_UNBLOCK, 1UL << (SIGABRT - 1), NULL);
    system_call(SYS_signal_thread, system_call(SYS_thread_id), SIGABRT);
}

_Noreturn void __baton_fail(const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* An unfinished line may be the best clue, but a failing program must not wait to show it. */
    if (library_lock_try(&__baton_stdout.lock)) {
        __baton_flush(&__baton_stdout);
        library_lock_release(&__baton_stdout.lock);
    }
    run_handler_of_abort();
    system_call(SYS_fail, text, false);
    _Exit(128 + SIGABRT);
}

void __assert_fail(const char *condition, const char *file, unsigned line, const char *function)
{
    (void)function; /* the backtrace names it */
    __baton_fail("Assertion `%.200s' failed at %s:%u", condition, file, line);
}

PUBLIC void abort(void)
{
    __baton_fail("abort() was called");
}

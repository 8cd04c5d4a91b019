/* assert and abort. */
#include "c/fail.h"

#include <assert.h>
#include <signal.h>
#include <stdlib.h>

#include "c/stdio/stream.h"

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

/* Ending a program that has broken a rule. */
#pragma once

/* Has the kernel report the text with a backtrace, and end the process as by SIGABRT. */
_Noreturn void __baton_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

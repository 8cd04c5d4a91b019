/* What system and popen share. */
#pragma once

_Noreturn void __baton_become_shell(const char *command);

/* Returns the status as wait gives it, or -1 with errno. A signal's handler does not end the wait.
 */
int __baton_await_shell(long child);

/* Ending the run. */
#pragma once

/* Tells the host the result, as a `done` record, and powers off. */
_Noreturn void power_finish(const char *how, int number);

_Noreturn void power_off(void);

/* Part of the table in system_calls.h: signals and the timers that send them. */

/* Part of the table in system_calls.h: signals and the timers that send them. A set of signals has
 * bit N - 1 for signal N. The structures are in signal_abi.h. */
// clang-format off

/* A negative pid names a process group or another job, 0 the caller's group, and -1 the rest of
 * its job. Signal 0 only tests that the target exists. */
STEP_CALL(kill, (int pid, int signal),
          "sends a signal", CALL_MAY_KILL)
/* To one process, with a value. */
STEP_CALL(signal_queue, (int pid, int signal, uint64_t value),
          "sends a signal", CALL_MAY_KILL)
/* To a thread of the caller's process. */
STEP_CALL(signal_thread, (int id, int signal),
          "sends a signal", CALL_MAY_KILL)

/* These take a struct sigaction. A handler is started as entry(struct handler_call *). */
SYSTEM_CALL(signal_get_action, (int signal, user_address action))
STEP_CALL(signal_set_action, (int signal, user_address action, user_address old,
                              user_address entry),
          "sets a signal's action", 0)
/* Returns whether the signal was ignored; a negative `ignore` only asks. */
SYSTEM_CALL(signal_ignore, (int signal, int ignore))
/* Goes back to where the handler that was given this struct handler_call interrupted the thread. */
SYSTEM_CALL(signal_return, (user_address call))
/* As sigaltstack. */
SYSTEM_CALL(signal_stack, (user_address stack, user_address old))

/* Takes SIG_BLOCK, SIG_UNBLOCK or SIG_SETMASK. */
STEP_CALL(signal_set_mask, (int how, uint64_t signals, user_address old),
          "changes its signal mask", 0)
SYSTEM_CALL(signal_get_mask, (user_address mask))
STEP_CALL(signal_pending, (user_address signals),
          "looks for pending signals", CALL_LOOKS)
/* [cancel] These two sleep until a handler has run, the second with another mask meanwhile. */
STEP_CALL(signal_pause, (void),
          "pauses", 0)
STEP_CALL(signal_suspend, (uint64_t signals),
          "waits in sigsuspend", 0)
/* [cancel] Takes one of the signals, fills a siginfo_t unless that is null, and returns its number.
 */
STEP_CALL(signal_wait, (uint64_t signals, user_address info, uint64_t deadline),
          "waits for a signal", 0)

/* An alarm is a timer that sends a signal. Alarms 0 to 2 are setitimer's, and always exist. A new
 * one sends `signal` (0 for none) with `value`, to thread `id` unless that is 0. `clock` is an enum
 * alarm_clock. */
SYSTEM_CALL(alarm_create, (int signal, uint64_t value, int id, int value_is_alarm, int clock))
SYSTEM_CALL(alarm_delete, (int alarm))
/* These take a struct alarm_setting. `old` may be null. */
STEP_CALL(alarm_set, (int alarm, user_address setting, user_address old),
          "sets an alarm", 0)
SYSTEM_CALL(alarm_get, (int alarm, user_address setting))

/* Pid 0 is the caller; others must be of its job. Group 0 is a new one, numbered by that pid. */
STEP_CALL(group_set, (int pid, int group),
          "changes a process group", 0)
SYSTEM_CALL(group_get, (int pid))

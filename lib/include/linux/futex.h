/* The operations of syscall(SYS_futex, word, operation, value, timeout). */
#pragma once

/* Sleeps if the word holds `value`, for at most `timeout` unless that is null. */
#define FUTEX_WAIT 0
/* Wakes at most `value` sleepers, and returns how many. */
#define FUTEX_WAKE 1

#define FUTEX_PRIVATE_FLAG 128 /* a hint, which Baton does not need */
#define FUTEX_WAIT_PRIVATE (FUTEX_WAIT | FUTEX_PRIVATE_FLAG)
#define FUTEX_WAKE_PRIVATE (FUTEX_WAKE | FUTEX_PRIVATE_FLAG)

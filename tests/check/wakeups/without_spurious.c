// verdict: pass
// options: --schedules 200 --no-spurious
// A single waiter may use `if` where only a signal ends a wait.
#include "one_waiter_tests_once.c" // NOLINT: its twin

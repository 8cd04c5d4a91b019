// verdict: pass
// options: --prove
// report: ^Proved
// It waits for the child.
#define RIGHT
#include "sleep_is_no_order.c" // NOLINT: its twin

// verdict: pass
// options: --prove --starvation
// report: ^Proved
// Both take the spoons in one order.
#define RIGHT
#include "stuck_behind_a_clock.c" // NOLINT: its twin

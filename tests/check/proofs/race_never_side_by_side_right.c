// verdict: pass
// options: --prove
// report: ^Proved
// A release orders them.
#define RIGHT
#include "race_never_side_by_side.c" // NOLINT: its twin

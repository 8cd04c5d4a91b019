// verdict: pass
// options: --prove --starvation
// report: ^Proved
// With a turnstile, a writer that waits holds new readers back.
#define RIGHT
#include "readers_first.c" // NOLINT: its twin

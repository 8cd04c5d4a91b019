// verdict: pass
// options: --prove --memory-model tso --starvation
// report: ^Proved
// The fence makes it right.
#define RIGHT
#include "store_passes_load.c" // NOLINT: its twin

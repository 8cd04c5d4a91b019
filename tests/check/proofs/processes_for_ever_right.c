// verdict: pass
// options: --prove --starvation
// report: ^Proved
// The semaphore counts the slots that there are.
#define RIGHT
#include "processes_for_ever.c" // NOLINT: its twin

// verdict: assertion
// options: --memory-model tso
// report: into its buffer
/* `sfence` orders stores among themselves, and lets a load pass them. */
#define FENCE "sfence"
#include "flags_in_assembly.h"

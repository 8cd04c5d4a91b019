// verdict: pass
// options: --memory-model tso --schedules 400
// report: Stores could wait in buffers
/* Nor is there a race on the count: a load acquires from the store that it sees in memory. */
#define FENCE __builtin_ia32_mfence()
#include "peterson.h"

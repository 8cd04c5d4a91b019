// verdict: assertion
// options: --memory-model tso --no-races
// report: a store waits in a store buffer
// report: writes flag\[.\] = 1 into its buffer
// report: flag\[.\] = 1 reaches memory
/* Only a sequentially consistent fence keeps a load behind a store. */
#define FENCE atomic_thread_fence(memory_order_acq_rel)
#include "peterson.h"

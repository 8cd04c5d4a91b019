// verdict: assertion
// options: --memory-model tso --no-races
// report: a store waits in a store buffer
// report: writes (flag\[.\]|turn) = \d into its buffer
// report: (flag\[.\]|turn) = \d reaches memory
/* Only a sequentially consistent fence keeps a load behind a store. */
#define FENCE atomic_thread_fence(memory_order_acq_rel)
#include "peterson.h"

// verdict: pass
// options: --schedules 100
// report: uses weak memory orders
// report: --memory-model tso
/* With no buffers it needs no fence, and the pass says what it has assumed. */
#define FENCE
#include "peterson.h"

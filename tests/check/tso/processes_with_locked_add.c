// verdict: pass
// options: --memory-model tso --schedules 200
/* Any locked instruction drains the buffer. */
#define FENCE "lock addl $0, (%%rsp)"
#include "flags_in_assembly.h"

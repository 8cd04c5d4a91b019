/* What may end a wait that a program has asked for. Both functions may sleep. */
#pragma once

#include "sched/wait_limit.h"
#include <stdbool.h>

/* The limit for a program's wait. A kill ends any; a signal or an asynchronous cancellation does
 * too. */
struct wait_limit user_limit(uint64_t deadline);

/* The same, where a deferred cancellation may act as well. False if one is pending already. */
bool cancellation_point(uint64_t deadline, struct wait_limit *limit);

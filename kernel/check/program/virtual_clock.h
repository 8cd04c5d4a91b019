/* The checker's clock. */
#pragma once

#include "base/clock.h"

/* From the first call on, clock_now stands still but for these calls, EVENT_PATROL comes in place
 * of alarms, and the date is always the same. */
void clock_set_virtual(uint64_t time);

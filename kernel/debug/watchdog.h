/* The watchdog: a non-maskable interrupt on every CPU, 18 times a second. It catches a spinlock
 * held far too long, and answers the host's request for a dump even when the system is stuck. */
#pragma once

#include "base/hooks.h"

void watchdog_start(void);

/* What a condition variable needs of a program's mutex. Both give 0 or a negated errno. */
#pragma once

#include "sched/wait_limit.h"

long user_mutex_acquire(user_address mutex, struct wait_limit limit);
long user_mutex_release(user_address mutex);

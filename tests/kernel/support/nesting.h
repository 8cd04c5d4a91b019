/* For the tests of the lock order. */
#pragma once

#include "sync/mutex.h"
#include "test.h"

/* Takes two mutexes, one inside the other. As a macro, it has its user's line in a report. */
#define NEST(outer, inner)                                                                         \
    (mutex_acquire(outer, WAIT_FOREVER), mutex_acquire(inner, WAIT_FOREVER), mutex_release(inner), \
     mutex_release(outer))

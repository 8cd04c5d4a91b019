/* Memory whose plain accesses are points of choice, as atomics are. It starts empty. Each addition
 * makes the proof start again. */
#pragma once

#include "check/prove/memory.h"

enum watch_reason {
    UNWATCHED,
    WATCHED_RACY, /* with --no-races; or a local that its function may leave too soon */
    WATCHED_LOCK, /* inline assembly uses it, so plain accesses count as atomic */
};

enum watch_reason watched_as(location start, size_t size);

/* Returns whether that is news. */
bool watched_add(location start, size_t size, enum watch_reason reason);

/* The two functions that guard a critical section. `me` is the calling thread: 0 or 1. */
#pragma once

#include <baton/atomic.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Returns when the caller may go in. */
void entry_section(int me);

/* The caller has come out. */
void exit_section(int me);

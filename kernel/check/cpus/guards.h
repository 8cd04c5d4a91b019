/* The variables that a test has put under scenario_guard. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

extern int guard_count;

/* Comes just before an access, if there is any guard. */
void guards_check(uintptr_t address, bool writes);

/* Set by an access without its guard. The next step fails, so that the report ends with that one.
 */
extern const char *guards_complaint;

/* The variables that a test has put under scenario_guard. */
#pragma once

#include <stdint.h>

/* Comes just before an access to one of the test's variables. */
void guards_check(uintptr_t address);

/* Set by an access without its guard. The next step fails, so that the report ends with that one.
 */
extern const char *guards_complaint;

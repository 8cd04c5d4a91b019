/* The places in the code at which one task stops or prints, numbered in the order that the search
 * came to them. So the top of a loop has a lower number than all the rest of it. */
#pragma once

#include "check/prove/cycles.h"

/* Lists the places of this task, for the functions below. Returns how many there are. */
int places_list(int task);

/* The lowest number among the places of a step, or INT_MAX. */
int places_first_in(const struct label *label);

/* Whether the task can come to all its places without a step that passes the test. */
bool places_are_reached_without(edge_test *test);

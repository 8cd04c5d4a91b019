/* Data races, found on the graph.
 *
 * A vector clock only grows, so it can be no part of a state, and two accesses can race though they
 * are never about to happen at the same moment. So each access is followed through the graph with
 * the set of those who have heard of it: at first its own task, then whatever that task releases,
 * then whoever acquires that. A task that has not heard of it, and makes a conflicting access,
 * races with it. There are only so many sets, so this ends.
 */
#pragma once

#include "check/prove/graph.h"

/* Looks at the graph as far as it goes. If it finds a race that is a failure, it leaves the way to
 * it in the trail. Memory with any other race is watched from now on, and the proof starts again.
 */
bool races_find(void);

/* The latest race was on a lock that is built with inline assembly, and is none. */
void races_excuse(void);

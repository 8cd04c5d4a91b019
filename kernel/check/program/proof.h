/* --prove: a proof, with the ordinary checker beside it. That confirms and reports each failure
 * that the proof finds. It also tries some schedules of its own, since it knows a few misuses that
 * a proof does not, and finds a deep bug sooner. */
#pragma once

#include <stdbool.h>

/* Tries ordinary schedules until `schedules` have run or `steps` are spent in all. With `steps` 0
 * it is a whole search. If one fails, it reports that and does not return. */
typedef void sampler(long schedules, long steps);

/* Returns whether it has reported a bug. */
bool proof_conduct(sampler *sample);

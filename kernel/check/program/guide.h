/* Runs a trial along the trail of a proof. What the proof found on its model of the kernel is so
 * confirmed on the real one, and gets the usual report and token. */
#pragma once

#include "check/engine/verdict.h"

/* The verdict says how a loop ends, if the trail has one. */
void guide_run(enum verdict verdict);

/* What a search does about a schedule that was cut: it may hide a stall. */
#pragma once

#include "check/program/trial.h"

/* Call after each schedule. It may run more trials. If it finds a bug, the latest trial shows it,
 * shrunk and ready to be reported. */
bool endless_find_stall(void);

/* The steps of the shortest schedule that has ended, or 0. */
long endless_shortest_ending(void);

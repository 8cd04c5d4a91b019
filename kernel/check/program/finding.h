/* The report on the latest trial, whose program still stands as it ended. */
#pragma once

#include "check/program/trial.h"
#include "debug/wait_graph.h"

/* Writes what a report calls the actor, such as `thread 5 (worker)`. */
void finding_label(const struct actor *actor, char text[THREAD_LABEL_SIZE]);

/* `count` is how many schedules ended in this way. */
void finding_report(long count, bool with_steps);

/* The same for two trials that failed in the same way at the same place. */
uint64_t finding_identity(void);

/* A long search is split into batches of schedules, which the host may run side by side, each on a
 * machine of its own. The split depends only on the steps that the first schedules took. So the
 * result is the same however many machines run at once. */
#pragma once

#include "check/program/budget.h"

/* The first schedule of this machine's batch; 0 unless it is a later one. */
long batch_start(void);

/* For a later batch: what the first one had found out. */
enum nature batch_nature(void);

/* After each schedule. It may lower `search->wanted`, and tell the host to run the rest. */
void batches_split_if_long(struct search *search, enum nature nature);

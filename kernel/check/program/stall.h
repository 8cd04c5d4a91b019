/* A stall: some threads are stuck for good, while others keep the schedule from ever ending. */
#pragma once

#include "check/program/trial.h"

/* How long a fair run must free nobody before a stall is believed. */
enum { STALL_PROOF_STEPS = 400000 };

void stall_reset(void);

/* The caller has done `self->next`. */
void stall_note_step(struct actor *self, bool polls, bool is_shared);

/* Whether some actor, which has not moved since that step, waits for a lock that only another of
 * those could give back. An idle worker does not: it waits for a signal. */
bool stall_is_at_lock(long since);

/* Whether some actor waits for a signal, and another for that one's end, while those who still run
 * have slept since that step, and written no shared memory. A handler for Ctrl-C might give the
 * signal. */
bool stall_holds_up_the_end(long since);

/* A program that never ends is compared with itself. While this is on, a long fair run teaches what
 * its threads usually go on doing. Until then, as in a replay, any work that stops counts. */
void stall_learn_usual_work(bool is_on);

/* How much has come to rest since that step: one for each waiter, and one if shared writes have. */
int stall_count_resting(long since);

/* Gives the verdict after a fair run of that kind, by what has happened since that step. */
void stall_judge(long since, enum alternative kind);

/* After a verdict of deadlock: whether the actor is one of those that keep running. */
bool stall_spares(const struct actor *actor);

/* Inside a report: says why the trial counts as stalled. */
void stall_report_evidence(void);

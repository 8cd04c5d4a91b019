/* A stall: some threads are stuck for good, while others keep the schedule from ever ending. */
#pragma once

#include "check/program/trial.h"

/* How long a fair run must free nobody before a stall is believed. */
enum { STALL_PROOF_STEPS = 400000 };

void stall_reset(void);

/* The caller has done `self->next`. */
void stall_note_step(struct actor *self, bool polls);

/* Whether some actor, which has not moved since that step, waits for a lock that only another of
 * those could give back. An idle worker does not: it waits for a signal. */
bool stall_is_at_lock(long since);

/* Gives the verdict after a fair run, by what has happened since that step. */
void stall_judge(long since, bool others_end);

/* Inside a report: says why the trial counts as stalled. */
void stall_report_evidence(void);

/* Plans: schedules written down. Every trial is recorded as one, and a token holds one. */
#pragma once

#include "base/archive.h"
#include "check/program/trial.h"

/* So many steps in a row for one actor. */
struct stretch {
    int actor, steps;
};

struct plan {
    int length;
    struct stretch *stretches;
};

/* The latest trial's. */
extern struct plan recorded_plan;

void plan_init(void);
void plan_reset_record(void);
void plan_record(int actor);

/* An empty plan with room for any trial. */
struct plan plan_create(void);
void plan_append(struct plan *plan, struct stretch stretch);
void plan_copy(struct plan *to, const struct plan *from);

/* These two make a plan that lasts for ever: a copy, or one read from pairs of numbers. */
void plan_keep(struct plan *kept, const struct plan *plan);
void plan_parse(struct plan *plan, struct member text);

/* Runs a trial by the plan. A stretch whose actor cannot move is put off, and when the plan runs
 * out, actors go round robin. Returns whether the trial was exactly the plan. */
bool plan_run(const struct plan *plan, long budget);

/* Inside a report: sends the recorded plan as `schedule` records. */
void plan_report(void);

/* A proof can show that a part of a schedule may repeat for ever. The plan then has a mark where
 * that loop begins, and after one round a mark with the verdict. Both name the actor that suffers.
 */
#pragma once

#include "check/program/program_log.h"
#include "check/program/trial.h"

void loop_reset(void);

/* For the alternatives from ALTERNATIVE_LOOP_BEGINS to ALTERNATIVE_LIVELOCKS. */
void loop_take(struct choice choice);

/* Whether the trial's verdict is of this kind. */
bool loop_has_ended(void);

/* Whether there is no loop to show, as nothing is left but for `main` to end. */
bool loop_awaits_exit(void);

/* Inside a report: what the loop shows. */
void loop_report(void);

/* How much the step has to do with that; 0 if it is no step of the loop. */
int loop_weight(const struct step *step);

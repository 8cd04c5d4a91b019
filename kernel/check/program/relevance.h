/* Which steps of a failed trial lead to the failure.
 *
 * The steps that fail have the greatest weight. Each passes a little less of it back: to the step
 * that wrote what it read or woke it, to the last use of its object, and to its own actor's step
 * before. What no weight reaches is a bystander.
 */
#pragma once

#include "check/program/program_log.h"

/* The report's sentences speak of this step, so it must be shown. NULL is ignored. */
void relevance_cite(struct step *step);

/* Inside a report, after its sentences: sends the steps, each with its weight. */
void relevance_report_steps(void);

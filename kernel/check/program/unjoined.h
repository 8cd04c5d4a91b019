/* Notices that `main` can return while another thread still has work to do. That is no failure, as
 * some programs mean it, but a pass mentions it. */
#pragma once

#include "check/program/trial.h"

/* The actor is about to take its step. */
void unjoined_note_step(const struct actor *actor);

/* After a search that has passed. */
void unjoined_report(void);

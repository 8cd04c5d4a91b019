/* A step of a proof leads from one state to the next. A task does one thing that others could
 * notice, and runs on until it is about to do another. So do the tasks that it has woken or made.
 *
 * What lies between is mostly plain reads and writes. Their order among tasks cannot matter unless
 * they race, and races.c sees to that.
 */
#pragma once

#include "check/engine/verdict.h"
#include "check/prove/label.h"
#include "proc/image.h"

enum { MOVE_LIMIT = 3 * TASK_LIMIT };

/* Runs the program up to its first stop, which is the step of a world with no state yet. */
void step_init(struct image *image, int first_id);
blob step_start(void);

/* Lists what can happen in a state, with choice 0. None means that nothing ever will. */
int step_list_moves(blob state, struct move moves[MOVE_LIMIT]);

struct step_result {
    blob state; /* 0 if it fails */
    blob label;
    int choices; /* that this move has */
};
struct step_result step_take(blob state, struct move move);

/* The rest is for the inside of a step. */
_Noreturn void step_fail(enum verdict verdict);

/* Which of so many things happens. */
int step_choose(int count);

/* The task is to run in this step: after those that are ready already, or before them. */
void step_make_ready(struct task *task);
void step_make_ready_first(struct task *task);

void step_idle(struct task *task, user_address rip, user_address rsp, user_address rbp);

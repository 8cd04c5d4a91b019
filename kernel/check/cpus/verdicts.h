/* The ways that a schedule ends. A test that returns, or fails an expectation, asks to power off;
 * verdicts.c catches that. */
#pragma once

#include "arch/trap.h"
#include "check/engine/verdict.h"

/* From now on, reports and output are kept back until the schedule's verdict is known. */
void verdicts_begin(bool must_complete);

/* test_main has returned. With `must_complete`, a schedule that ends in any other way fails. */
void verdicts_note_completion(void);

/* Stops the schedule. Lines reported between these two explain the failure. */
void verdict_begin_explanation(void);
_Noreturn void verdict_fail(enum verdict verdict);

_Noreturn void verdict_all_asleep(void);
_Noreturn void verdict_livelock(void);
_Noreturn void verdict_endless_loop(const struct trap_frame *frame);
_Noreturn void verdict_unguarded(const char *complaint);
_Noreturn void verdict_cut(void);

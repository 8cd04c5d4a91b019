/* What every solution to the critical-section problem uses.
 *
 * Shared variables are _Atomic, so that all processes see their reads and writes in one order, as
 * the textbook assumes. `litmus` shows what a real CPU does with plain ones.
 */
#pragma once

#include "problems/support/section.h"

extern int processes, rounds;

/* Runs the processes to their end, and holds them to mutual exclusion and progress. */
void run_contest(void (*process)(void));
/* Adds the third rule: a waiter is overtaken at most processes - 1 times. */
void require_bounded_waiting(void);
/* Widens the gap between two steps, so that a fault shows in an ordinary run. */
void hesitate(void);

/* The variants. */
void peterson(void);
void peterson_fence(void);
void dekker(void);
void bakery(void);
void test_and_set(void);
void swap(void);
void compare_and_swap(void);
void bounded_test_and_set(void);
void message(void);
void alternation(void);
void test_then_flag(void);
void flag_then_test(void);
void peterson_own_turn(void);
void peterson_no_fence(void);
void bakery_no_choosing(void);
void unbounded(void);
void still_waiting(void);

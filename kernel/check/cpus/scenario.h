/* What a test may ask of `check --kernel`. A test that calls these links only for that command. */
#pragma once

#include <stdbool.h>

/* Which of `count` cases this schedule is to run. The first `count` schedules have one each. */
unsigned scenario_case(unsigned count);

/* From now on, a panic of the calling thread ends the schedule as a pass. A fault does not. */
void scenario_expect_panic(void);

/* From now on no timer fires early: while a thread runs, each step takes the same time. */
void scenario_keep_time(void);

/* From now on, an access to this variable or field fails the test with `complaint`, unless
 * `is_held` returns true just then. That function takes no steps, and must not wait. */
void scenario_guard(const void *variable, bool (*is_held)(void), const char *complaint);
void scenario_guard_writes(const void *variable, bool (*is_held)(void), const char *complaint);

/* Between these two the caller's CPU runs alone and takes no steps, for work that would cost too
 * many. Interrupts must be disabled. An endless loop there is still a livelock. */
void scenario_stop_steps(void);
void scenario_resume_steps(void);

/* Steps: the points where the checker may run another CPU, move the clock or interrupt. */
#pragma once

#include "check/cpus/boundary.h"
#include "sched/scheduler.h"
#include <stdbool.h>
#include <stdint.h>

/* How many steps with no progress make a livelock. */
enum { LIVELOCK_STEPS = 200000 };

/* In a hook: a number for the code that called it, and for that code's caller. */
#define SITE site_of(__builtin_frame_address(0))

struct call_frame {
    const struct call_frame *caller;
    uintptr_t return_address;
};

/* Counted from the start of the test, the submission or the scheduler, so that a seed gives the
 * same schedules when some other part of the kernel grows. */
static inline uint32_t place_of(uintptr_t code)
{
    if (is_submitted_code(code))
        return code - (uintptr_t)start_of_submitted_code + (1u << 24);
    return code - (is_test_code(code) ? (uintptr_t)start_of_test_code : (uintptr_t)thread_yield);
}

static inline uintptr_t site_of(const struct call_frame *hook)
{
    return (uintptr_t)place_of(hook->return_address) << 32 ^ place_of(hook->caller->return_address);
}

/* Starts counting a schedule's steps. */
void steps_begin(uint64_t budget);
uint64_t steps_taken(void);

/* Comes before an access to memory. For `is_central`, see choices.c. */
void step_at(uintptr_t site, bool is_central);

/* Comes at each iteration of a loop that waits for someone else. */
void step_spinning(void);

/* Memory has been written, so a CPU that spins may now have something to see. */
void steps_note_write(void);

/* The caller tries an atomic update; and then, that it has changed something. */
void steps_note_try(void);
void steps_note_update(void);

/* The caller reads or writes a variable of the test's. */
void steps_note_variable(uintptr_t address, bool writes_it);

/* Submitted code touches a thread, and holds no lock of its own. */
void steps_note_unguarded(void);

/* The test has changed a variable of its own, or a thread has ended. */
void steps_note_progress(void);

/* From now on this CPU alone runs, with no interrupts. */
void steps_stop(void);

/* Steps are taken while this is 0: not in a boot or a report, nor once they are stopped. */
extern int steps_suspended;

/* What the tests of the kernel labs share. They run under `baton check --kernel`. */
#pragma once

#include "check/cpus/scenario.h"
#include "test.h"

/* Unless the condition holds, fails with a sentence for the student, given as to printf. */
#define RULE(condition, ...) ((condition) ? (void)0 : fail_because(__FILE__, __LINE__, __VA_ARGS__))

/* Each schedule runs one case, from a fresh start: RUN_ONE_OF(CASE(first), CASE(second)). */
struct test_case {
    const char *name;
    action *run;
};
#define CASE(function) ((struct test_case){#function, function})
#define RUN_ONE_OF(...)                                                                            \
    do {                                                                                           \
        const struct test_case cases[] = {__VA_ARGS__};                                            \
        const struct test_case *chosen = &cases[scenario_case(sizeof cases / sizeof *cases)];      \
        begin_case(chosen->name);                                                                  \
        chosen->run();                                                                             \
    } while (0)

/* The call breaks a rule of use, and the test passes only if the kernel panics in it. */
#define MUST_PANIC(call, misuse)                                                                   \
    (scenario_expect_panic(), (void)(call), RULE(false, "%s, and the kernel did not panic", misuse))

/* Later than the checker can make a timer fire early. */
#define SOON (400 * MILLISECOND)

const char *result_name(enum wait_result result);

/* Puts the caller above all other threads and on CPU 0, where the threads that it starts stay too.
 * They then run only while it sleeps, so a test decides the order of events. */
void take_charge(void);

/* After take_charge: returns once every thread above priority 0 sleeps or has ended. */
void settle(void);

/* Spins until a thread on the other CPU has come here too. */
void meet(void);

/* Runs the two at the same moment, on CPUs 0 and 1, and waits for their ends. */
void run_pair(action *first, action *second);

/* Notices more threads than `room` inside at once. `linger` may be NULL. */
void occupy(int room, action *linger);

/* On one CPU: runs `work` again and again, with an interrupt one step later each time. */
void interrupt_at_every_step(action *work, action *handler);

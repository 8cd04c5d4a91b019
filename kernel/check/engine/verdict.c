/* The words for verdicts. */
#include "check/engine/verdict.h"
#include "base/report.h"

static const char *const verdict_names[] = {
    [VERDICT_PASS] = "pass",
    [VERDICT_CUT] = "pass",
    [VERDICT_ASSERTION] = "assertion",
    [VERDICT_DEADLOCK] = "deadlock",
    [VERDICT_LIVELOCK] = "livelock",
    [VERDICT_RACE] = "race",
    [VERDICT_MISUSE] = "misuse",
    [VERDICT_CRASH] = "crash",
    [VERDICT_ENDS_EARLY] = "assertion",
    [VERDICT_NEVER_ENDS] = "livelock",
    [VERDICT_STARVATION] = "starvation",
};

const char verdict_never_ends[] =
    "The test did not reach its end within its budget: a thread loops for ever, "
    "spins where it should sleep, or does far more work than is needed.";

void verdict_report(enum verdict verdict, long count)
{
    report_record("finding %s %ld", verdict_names[verdict], count);
}

/* The ways that a schedule can end. */
#pragma once

#include <stdbool.h>

enum verdict {
    VERDICT_NONE, /* the schedule goes on */
    VERDICT_PASS,
    VERDICT_CUT, /* it met its budget, or only loops that wait for nothing are left */
    VERDICT_ASSERTION,
    VERDICT_DEADLOCK,
    VERDICT_LIVELOCK,
    VERDICT_RACE,
    VERDICT_MISUSE,
    VERDICT_CRASH,
    VERDICT_ENDS_EARLY, /* these two replace PASS and CUT where a test must be completed */
    VERDICT_NEVER_ENDS,
    VERDICT_STARVATION, /* only a proof finds it */
};

static inline bool verdict_is_bug(enum verdict verdict)
{
    return verdict >= VERDICT_ASSERTION;
}

/* The sentence that explains VERDICT_NEVER_ENDS. */
extern const char verdict_never_ends[];

/* Inside a report: says that it is of a verdict that `count` schedules had. */
void verdict_report(enum verdict verdict, long count);

/* Finds an access that lacks its lock in any schedule, and not only where it does harm. */
#include "check/cpus/guards.h"
#include "base/panic.h"
#include "check/cpus/scenario.h"
#include "check/cpus/steps.h"

enum { GUARD_LIMIT = 8 };

static struct guard {
    uintptr_t address;
    bool (*is_held)(void);
    const char *complaint;
    bool allows_reads;
} guards[GUARD_LIMIT];

int guard_count;
const char *guards_complaint;

void scenario_guard(const void *variable, bool (*is_held)(void), const char *complaint)
{
    ASSERT(guard_count < GUARD_LIMIT);
    guards[guard_count++] = (struct guard){(uintptr_t)variable, is_held, complaint, false};
}

void scenario_guard_writes(const void *variable, bool (*is_held)(void), const char *complaint)
{
    scenario_guard(variable, is_held, complaint);
    guards[guard_count - 1].allows_reads = true;
}

void guards_check(uintptr_t address, bool writes)
{
    for (const struct guard *guard = guards; guard < guards + guard_count; guard++) {
        if (guard->address != address || (guard->allows_reads && !writes))
            continue;
        steps_suspended++;
        if (!guard->is_held())
            guards_complaint = guard->complaint;
        steps_suspended--;
    }
}

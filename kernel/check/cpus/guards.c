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
} guards[GUARD_LIMIT];
static int guard_count;

const char *guards_complaint;

void scenario_guard(const void *variable, bool (*is_held)(void), const char *complaint)
{
    ASSERT(guard_count < GUARD_LIMIT && is_test_variable((uintptr_t)variable));
    guards[guard_count++] = (struct guard){(uintptr_t)variable, is_held, complaint};
}

void guards_check(uintptr_t address)
{
    for (const struct guard *guard = guards; guard < guards + guard_count; guard++) {
        if (guard->address != address)
            continue;
        steps_suspended++;
        if (!guard->is_held())
            guards_complaint = guard->complaint;
        steps_suspended--;
    }
}

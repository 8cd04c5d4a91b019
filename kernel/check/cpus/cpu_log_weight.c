/* Picks the actions that explain a failure: those where one actor meets another. */
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"

enum { LAST_ACCESSES = 3 };

static bool writes(const struct action *action)
{
    return action->kind == ACTION_WRITE || action->before != action->after;
}

static bool is_recorded(long number)
{
    return number >= step_log_oldest(&cpu_actions) && number < cpu_actions.count;
}

/* Finds another actor's access to the same place that comes next in that direction, with one of the
 * two a write. An access of the actor's own in between may hide it. */
static bool find_conflict(long number, int direction, long *found)
{
    const struct action *action = cpu_log_at(number);
    for (*found = number + direction; is_recorded(*found); *found += direction) {
        const struct action *other = cpu_log_at(*found);
        if (!is_access(other) || other->address != action->address || other->size != action->size)
            continue;
        if (other->actor != action->actor && (writes(action) || writes(other)))
            return true;
        if (other->actor == action->actor && (writes(other) || !writes(action)))
            return false;
    }
    return false;
}

/* The same actor's next action in that direction, or NULL. */
static const struct action *neighbour(int actor, long number, int direction)
{
    for (number += direction; is_recorded(number); number += direction) {
        if (cpu_log_at(number)->actor == actor)
            return cpu_log_at(number);
    }
    return NULL;
}

/* Whether the call that made an access was under way, and not asleep, at that moment. */
static bool was_in_call(const struct action *access, long moment)
{
    const struct action *before = neighbour(access->actor, moment, -1);
    const struct action *after = neighbour(access->actor, moment, 1);
    return before != NULL && is_access(before) && before->test_line == access->test_line &&
           (after == NULL || after->test_line == access->test_line);
}

static bool is_part_of_a_spinlock(uintptr_t address)
{
    for (long number = step_log_oldest(&cpu_actions); number < cpu_actions.count; number++) {
        if (cpu_log_at(number)->is_in_a_guard && cpu_log_at(number)->address == address)
            return true;
    }
    return false;
}

/* In the test, or in the very function that it calls. */
static bool is_near_the_test(const struct action *action)
{
    return is_test_code(action->code) || action->code == action->callee;
}

/* What the failing actor saw last is often the reason, whether or not another touched it. */
static bool leads_to_the_end(long number)
{
    const struct action *action = cpu_log_at(number), *last = cpu_log_at(cpu_actions.count - 1);
    return number + LAST_ACCESSES >= cpu_actions.count && action->actor == last->actor &&
           action->test_line == last->test_line &&
           (is_near_the_test(action) ||
            (action->submitted[0] != 0 && !is_part_of_a_spinlock(action->address)));
}

/* A student wants to see what their own code has changed, though no other thread has looked. */
static bool is_submissions_change(const struct action *action)
{
    if (action->submitted[0] == 0 || !writes(action))
        return false;
    return cpu_log_field_at(action->address).name != NULL ||
           (is_submitted_code(action->code) && is_test_variable(action->address) &&
            action->before != action->after);
}

/* Deep inside a primitive its spinlock says nothing, and nor do its links, unless two calls race
 * for them. */
static bool is_telling(long number, long other_number)
{
    const struct action *action = cpu_log_at(number), *other = cpu_log_at(other_number);
    if (is_near_the_test(action))
        return true;
    if (is_part_of_a_spinlock(action->address))
        return false;
    return action->size < sizeof(void *) ||
           ((action->guards & other->guards) == 0 &&
            (was_in_call(action, other_number) || was_in_call(other, number)));
}

enum weight cpu_log_weigh(long number)
{
    const struct action *action = cpu_log_at(number);
    enum weight weight = LEFT_OUT;
    if (action->kind == ACTION_PREEMPTED) {
        const struct action *before = neighbour(action->actor, number, -1);
        return before != NULL && is_access(before) ? SHOWN : LEFT_OUT;
    }
    if (!is_access(action) || leads_to_the_end(number) || is_submissions_change(action) ||
        (action->repeated && neighbour(action->actor, number, 1) == NULL))
        return SHOWN;
    for (int direction = -1; direction <= 1; direction += 2) {
        long other;
        if (!find_conflict(number, direction, &other))
            continue;
        if (is_telling(number, other))
            return SHOWN;
        weight = CALL_ONLY;
    }
    return weight;
}

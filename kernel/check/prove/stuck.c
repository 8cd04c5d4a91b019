/* Judges the last components: those that the program can never leave.
 *
 * In one of them a task is at rest if it waits throughout, or only polls. That may be by design, as
 * with a worker for whom no work is left. It is a failure if the task waits for a lock, if all are
 * at rest, or if other schedules show that things need not end so.
 */
#include "check/prove/cycles.h"
#include "check/prove/liveness.h"
#include "check/prove/outcome.h"

enum { BUSY = 0, POLLING = 1 }; /* or else the site at which a task waits */

static bool can_end;
static uint32_t lively; /* the tasks that get things done in some cycle */
static uint32_t usual_rest[TASK_LIMIT], rests_unlike, has_usual_rest;
static enum verdict verdict;

static bool has_main_ended(uint32_t node)
{
    return state_household(graph.nodes[node].state, 0)->state != HOUSEHOLD_ALIVE;
}

static const struct task *task_in(const struct component *component, int number)
{
    return state_task(graph.nodes[component->entry].state, number);
}

static uint32_t rest_of(const struct component *component, int number)
{
    const struct task *task = task_in(component, number);
    uint32_t bit = 1u << number;
    if (component->deeds[DEED_RUNS] & bit)
        return component->deeds[DEED_POLLS] & ~component->deeds[DEED_CHANGES] & bit ? POLLING
                                                                                    : BUSY;
    return task->state == TASK_WAITING && !task_awaits_an_end(task) ? task->site : BUSY;
}

static bool awaits_lock(const struct task *task)
{
    return task->state == TASK_WAITING &&
           (task->call == SYS_mutex_acquire || task->call == SYS_rwlock_acquire ||
            task->call == SYS_monitor_enter || task->has_resumed);
}

static bool learn(const struct component *component)
{
    if (has_main_ended(component->entry))
        return false;
    if (component->is_fair)
        lively |= component->deeds[DEED_CHANGES];
    for (int number = 0; component->is_last && number < TASK_LIMIT; number++) {
        uint32_t rest = rest_of(component, number), bit = 1u << number;
        if ((has_usual_rest & bit) && usual_rest[number] != rest)
            rests_unlike |= bit;
        usual_rest[number] = rest;
        has_usual_rest |= bit;
    }
    return false;
}

static bool judge(const struct component *component)
{
    if (!component->is_last || has_main_ended(component->entry))
        return false;
    bool is_still = (component->deeds[DEED_CHANGES] | component->deeds[DEED_PRINTS]) == 0 &&
                    !proof.catches_interrupt;
    int waiter = -1, poller = -1;
    for (int number = TASK_LIMIT - 1; number >= 0; number--) {
        uint32_t rest = rest_of(component, number);
        bool could_do_better = can_end || ((lively | rests_unlike) >> number & 1);
        if (rest > POLLING && (could_do_better || awaits_lock(task_in(component, number))))
            waiter = number;
        else if (rest == POLLING && (could_do_better || is_still))
            poller = number;
        proof.has_idlers |= rest != BUSY;
    }
    if (waiter < 0 && poller < 0 && !can_end)
        return false;
    verdict = waiter >= 0 ? VERDICT_DEADLOCK : VERDICT_LIVELOCK;
    component_retrace(component, waiter >= 0 ? waiter : poller >= 0 ? poller : 0, NULL);
    return true;
}

enum verdict stuck_find(void)
{
    can_end = false;
    lively = rests_unlike = has_usual_rest = 0;
    for (uint32_t node = 0; node < graph.node_count && !can_end; node++)
        can_end = has_main_ended(node);
    components_visit(NULL, learn);
    return components_visit(NULL, judge) ? verdict : VERDICT_NONE;
}

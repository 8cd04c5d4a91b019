/* Judges the last components: those that the program can never leave.
 *
 * In one of them a task is at rest if it waits throughout, or only polls. That may be by design, as
 * with a worker for whom no work is left. It is a failure if the task waits for a lock, if it polls
 * or has never worked while nothing else happens, or if other schedules show that things need not
 * end so.
 */
#include "check/engine/random.h"
#include "check/prove/cycles.h"
#include "check/prove/liveness.h"
#include "check/prove/outcome.h"
#include "check/prove/roles.h"
#include <stdio.h>

enum { BUSY = 0, POLLING = 1 }; /* or else the queue in which a task waits */

static bool can_end;
static uint32_t habits[DEED_COUNT]; /* the tasks that do each deed in some fair cycle */
static uint32_t lively;             /* those that get things done in one */
static uint32_t has_worked;         /* those that change something in some schedule */
static location usual_rest[TASK_LIMIT];
static uint32_t rests_unlike, has_usual_rest;

/* The last component with the most tasks at rest; and whether another has other rests, whoever it
 * is that takes them. */
static struct {
    uint32_t entry;
    int count;
    uint64_t rests;
    bool has_rival;
} worst = {.count = -1};

static enum verdict verdict;

static const struct task *task_in(const struct component *component, int number)
{
    return state_task(graph.nodes[component->entry].state, number);
}

/* The tasks that only poll. One may count its tries meanwhile, or take a lock to look. That shows
 * if it has given up its real work, or if it tries in vain with nobody else running. */
static uint32_t pollers_in(const struct component *component)
{
    const uint32_t *deeds = component->deeds;
    uint32_t has_lost_habit = (habits[DEED_WRITES_DATA] & ~deeds[DEED_WRITES_DATA]) |
                              (habits[DEED_WINS] & ~deeds[DEED_WINS] & deeds[DEED_FAILS]) |
                              (habits[DEED_PRINTS] & ~deeds[DEED_PRINTS] & ~deeds[DEED_RELEASES]);
    bool is_alone = (deeds[DEED_RUNS] & (deeds[DEED_RUNS] - 1)) == 0;
    uint32_t is_hopeless = is_alone ? deeds[DEED_FAILS] & ~deeds[DEED_WINS] : 0;
    return deeds[DEED_POLLS] & (~deeds[DEED_CHANGES] | has_lost_habit | is_hopeless);
}

static location rest_of(const struct component *component, int number)
{
    const struct task *task = task_in(component, number);
    if (component->deeds[DEED_RUNS] >> number & 1)
        return pollers_in(component) >> number & 1 ? POLLING : BUSY;
    return task_is_held_up(task) ? task->queue : BUSY;
}

static bool awaits_lock(const struct task *task)
{
    return task->state == TASK_WAITING &&
           (task->call == SYS_mutex_acquire || task->call == SYS_rwlock_acquire ||
            task->call == SYS_monitor_enter || task->has_resumed);
}

static bool is_in_ring_of_joins(const struct component *component, int number)
{
    int awaited = number;
    for (int links = 0; links < TASK_LIMIT; links++) {
        const struct task *task = task_in(component, awaited);
        if (task->state != TASK_WAITING || task->call != SYS_thread_join || task->has_deadline)
            return false;
        awaited = (int)task->arguments[0] - world.first_id;
        if (awaited == number)
            return true;
    }
    return false;
}

static bool learn_habits(const struct component *component)
{
    for (int deed = 0; deed < DEED_COUNT; deed++) {
        if (component->is_fair && !has_main_ended(component->entry))
            habits[deed] |= component->deeds[deed];
    }
    return false;
}

static void compare_with_worst(const struct component *component)
{
    uint64_t rests = 0;
    int count = 0;
    for (int number = 0; number < TASK_LIMIT; number++) {
        rests += mix(1, rest_of(component, number));
        count += rest_of(component, number) != BUSY;
    }
    worst.has_rival |= worst.count >= 0 && rests != worst.rests;
    if (count > worst.count || (count == worst.count && component->entry < worst.entry)) {
        worst.entry = component->entry;
        worst.count = count;
        worst.rests = rests;
    }
}

static bool learn_rests(const struct component *component)
{
    if (component->is_fair)
        lively |= component->deeds[DEED_CHANGES] & ~pollers_in(component);
    if (!component->is_last || has_main_ended(component->entry))
        return false;
    for (int number = 0; number < TASK_LIMIT; number++) {
        location rest = rest_of(component, number);
        if ((has_usual_rest >> number & 1) && usual_rest[number] != rest)
            rests_unlike |= 1u << number;
        usual_rest[number] = rest;
        has_usual_rest |= 1u << number;
    }
    compare_with_worst(component);
    return false;
}

static uint32_t who_could_do_better(const struct component *component)
{
    if (can_end || (worst.has_rival && component->entry == worst.entry))
        return UINT32_MAX;
    return lively | (component->can_be_cut_off ? 0 : rests_unlike);
}

/* Idle workers may line up for a lock behind one of their own. */
static bool is_locked_out(const struct component *component, int number)
{
    const struct task *task = task_in(component, number);
    if (awaits_lock(task) && !component->can_be_cut_off)
        return true;
    for (int other = 0; other < TASK_LIMIT; other++) {
        if (rest_of(component, other) != BUSY && rest_of(component, other) != task->queue)
            return false;
    }
    return awaits_lock(task) ||
           (task->call == SYS_semaphore_wait && roles_is_lock_to(number, task->queue));
}

static void note_idler(const struct component *component, int number)
{
    proof.has_idlers = true;
    snprintf(proof.reason, sizeof proof.reason, "{site %d 0x%x}", world.first_id,
             task_in(component, number)->site);
}

static bool judge(const struct component *component)
{
    if (!component->is_last || has_main_ended(component->entry))
        return false;
    const uint32_t *deeds = component->deeds;
    bool is_open_ended = !component->can_be_cut_off;
    bool is_still = (deeds[DEED_CHANGES] & ~pollers_in(component)) == 0 &&
                    deeds[DEED_PRINTS] == 0 && !proof.catches_interrupt && is_open_ended;
    int waiter = -1, poller = -1;
    for (int number = TASK_LIMIT - 1; number >= 0; number--) {
        location rest = rest_of(component, number);
        bool is_fault = (is_still && (rest == POLLING || !(has_worked >> number & 1))) ||
                        (who_could_do_better(component) >> number & 1);
        if ((rest > POLLING && (is_fault || is_locked_out(component, number))) ||
            is_in_ring_of_joins(component, number))
            waiter = number;
        else if (rest == POLLING && is_fault)
            poller = number;
        else if (rest != BUSY)
            note_idler(component, number);
    }
    if (waiter < 0 && poller < 0 && !(can_end && is_open_ended))
        return false;
    verdict = waiter >= 0 ? VERDICT_DEADLOCK : VERDICT_LIVELOCK;
    component_retrace(component, waiter >= 0 ? waiter : poller >= 0 ? poller : 0, NULL);
    return true;
}

enum verdict stuck_find(void)
{
    for (uint32_t node = 0; node < graph.node_count && !can_end; node++) {
        for_each_edge (edge, node)
            can_end |= !has_main_ended(node) && has_main_ended(edge->to) &&
                       label_of(edge->label)->move.kind != MOVE_CUTS_OFF;
    }
    for (uint32_t i = 0; i < graph.edge_count; i++)
        has_worked |= label_of(graph.edges[i].label)->deeds[DEED_CHANGES];
    components_visit(NULL, learn_habits);
    components_visit(NULL, learn_rests);
    if (components_visit(NULL, judge))
        return verdict;
    return orphans_find_stuck(lively) ? VERDICT_DEADLOCK : VERDICT_NONE;
}

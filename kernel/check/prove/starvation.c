/* Looks for a fair cycle in which one task never gets in.
 *
 * Nothing in a C program says where "in" is. But a task that gets in comes back from its wait, does
 * some work, and then lets something go. So for each of these deeds in turn, the steps in which the
 * task does it are taken out of the graph. If a fair cycle is left, and the task could still have
 * done the deed from there, it starves. The same goes for a try that never succeeds.
 */
#include "check/prove/cycles.h"
#include "check/prove/liveness.h"

enum { TRY_LIMIT = 256 };

static int victim;
static enum deed deed;
static uint32_t try_site; /* 0 while `deed` is the question */

static bool tries(const struct label *label, bool succeeds)
{
    for (const struct effect *each = label->effects; each < label->effects + label->effect_count;
         each++) {
        if (each->kind == EFFECT_TRY && each->task == victim && each->start == try_site &&
            each->size == succeeds)
            return true;
    }
    return false;
}

static bool tries_in_vain(const struct label *label)
{
    return tries(label, false);
}

static bool gets_in(const struct label *label)
{
    return try_site != 0 ? tries(label, true) : label->deeds[deed] >> victim & 1;
}

static bool stays_out(const struct label *label)
{
    return !gets_in(label);
}

static bool judge(const struct component *component)
{
    const struct task *task = state_task(graph.nodes[component->entry].state, victim);
    bool runs = component->deeds[DEED_RUNS] >> victim & 1;
    if (!component->is_fair || task->state == TASK_ENDED || (!runs && task_awaits_an_end(task)) ||
        (try_site != 0 && !component_has(component, tries_in_vain)) ||
        !component_leads_to(component, gets_in))
        return false;
    component_retrace(component, victim, try_site != 0 ? tries_in_vain : NULL);
    return true;
}

static bool is_fair(const struct component *component)
{
    return component->is_fair;
}

static bool is_kept_from_deed(void)
{
    try_site = 0;
    for (deed = DEED_RUNS; deed <= DEED_FINISHES; deed++) {
        uint32_t doers = 0;
        for (uint32_t i = 0; i < graph.edge_count; i++)
            doers |= label_of(graph.edges[i].label)->deeds[deed];
        for (victim = 0; victim < TASK_LIMIT; victim++) {
            if ((doers >> victim & 1) && components_visit(stays_out, judge))
                return true;
        }
    }
    return false;
}

static bool is_kept_trying(void)
{
    uint64_t done[TRY_LIMIT];
    int done_count = 0;
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        const struct label *label = label_of(graph.edges[i].label);
        for (const struct effect *each = label->effects;
             each < label->effects + label->effect_count; each++) {
            if (each->kind != EFFECT_TRY || each->size != 0)
                continue;
            uint64_t key = each->start * TASK_LIMIT + each->task;
            int index = 0;
            while (index < done_count && done[index] != key)
                index++;
            if (index < done_count)
                continue;
            done[done_count < TRY_LIMIT ? done_count++ : 0] = key;
            victim = each->task;
            try_site = each->start;
            if (components_visit(stays_out, judge))
                return true;
        }
    }
    return false;
}

bool starvation_find(void)
{
    return components_visit(NULL, is_fair) && (is_kept_from_deed() || is_kept_trying());
}

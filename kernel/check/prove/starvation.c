/* Looks for a fair cycle in which one task never gets in.
 *
 * Nothing in a C program says where "in" is, so there are several signs of it. For each in turn,
 * the steps in which the task gives that sign are taken out of the graph. If a fair cycle is left,
 * and the task could still have given the sign from there, it starves.
 */
#include "check/prove/liveness.h"
#include "check/prove/outcome.h"
#include "check/prove/places.h"
#include <stdio.h>

enum { TRY_LIMIT = 256 };

enum sign { DOES_DEED, WINS_TRY, GOES_ROUND };

/* A task that does one of these is getting something done, though a sign is missing. */
enum {
    SIGNALLING = 1 << DEED_SIGNALS,
    USING_DATA = SIGNALLING | 1 << DEED_USES_DATA,
    TELLING_OTHERS = SIGNALLING | 1 << DEED_WRITES_DATA | 1 << DEED_STORES,
};

static struct question {
    enum sign sign;
    uint64_t which;    /* the deed, the site of the try, or the number of a loop's top */
    uint32_t excuses;  /* a bit for each deed that the cycle must lack too */
    edge_test *needed; /* a step that it must have, or NULL */
    const char *words; /* for the report: "in the loop it ..." */
} question;

static int victim;
static bool has_fair_cycle;

static bool tries(const struct label *label, bool succeeds)
{
    for_each_effect (each, label) {
        if (each->kind == EFFECT_TRY && each->task == victim && each->start == question.which &&
            each->size == succeeds)
            return true;
    }
    return false;
}

static bool tries_in_vain(const struct label *label)
{
    return tries(label, false);
}

static bool runs(const struct label *label)
{
    return label_has(label, DEED_RUNS, victim);
}

static bool releases(const struct label *label)
{
    return label_has(label, DEED_RELEASES, victim);
}

static bool gives_sign(const struct label *label)
{
    switch (question.sign) {
    case DOES_DEED:
        return label_has(label, question.which, victim);
    case WINS_TRY:
        return tries(label, true);
    default:
        return places_first_in(label) <= (int)question.which;
    }
}

/* To count oneself among the waiters for a condition is not to get in. */
static bool gets_in(const struct label *label)
{
    bool is_about_data = question.sign == DOES_DEED &&
                         (question.which == DEED_USES_DATA || question.which == DEED_WRITES_DATA);
    return gives_sign(label) && !(is_about_data && label_has(label, DEED_AWAITS, victim));
}

static bool stays_out(const struct label *label)
{
    for (uint32_t excuses = question.excuses; excuses != 0; excuses &= excuses - 1) {
        if (label_has(label, __builtin_ctz(excuses), victim))
            return false;
    }
    return !gives_sign(label);
}

static bool judge(const struct component *component)
{
    const struct task *task = state_task(graph.nodes[component->entry].state, victim);
    bool is_running = component->deeds[DEED_RUNS] >> victim & 1;
    if (!component->is_fair || task->state == TASK_ENDED ||
        (!is_running && task_awaits_an_end(task)) ||
        (question.needed != NULL && !component_has(component, question.needed)))
        return false;
    has_fair_cycle = true;
    if (!component_leads_to(component, gets_in))
        return false;
    component_retrace(component, victim, question.needed);
    snprintf(proof.reason, sizeof proof.reason, "%s", question.words);
    return true;
}

static bool ask(struct question asked)
{
    question = asked;
    has_fair_cycle = false;
    return components_visit(stays_out, judge);
}

static bool is_kept_from_deed(const uint32_t doers[DEED_COUNT])
{
    static const struct question questions[] = {
        {DOES_DEED, DEED_RUNS, 0, NULL, "stays in one wait"},
        {DOES_DEED, DEED_RELEASES, 0, runs, "never unlocks, signals or changes an atomic"},
        {DOES_DEED, DEED_USES_DATA, SIGNALLING, runs, "never gets to the shared data"},
        {DOES_DEED, DEED_WRITES_DATA, SIGNALLING, runs, "reads shared data, but never writes it"},
        {DOES_DEED, DEED_ENDS, USING_DATA, runs, "never comes to its end"},
        {DOES_DEED, DEED_ENDS, TELLING_OTHERS, runs, "never comes to its end"},
    };
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) {
        if ((doers[questions[i].which] >> victim & 1) && ask(questions[i]))
            return true;
    }
    return false;
}

/* If a failed try can lead wherever a successful one does, the task has another way in. */
static bool is_kept_trying_at(uint64_t site)
{
    question = (struct question){WINS_TRY, site, 0, tries_in_vain, "always tries in vain"};
    if (places_are_reached_without(gives_sign))
        question.excuses = 1u << DEED_RELEASES;
    return ask(question);
}

static bool is_kept_trying(void)
{
    uint64_t done[TRY_LIMIT];
    int done_count = 0;
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        for_each_effect (each, label_of(graph.edges[i].label)) {
            if (each->kind != EFFECT_TRY || each->size != 0 || each->task != victim)
                continue;
            int index = 0;
            while (index < done_count && done[index] != each->start)
                index++;
            if (index < done_count)
                continue;
            done[done_count < TRY_LIMIT ? done_count++ : 0] = each->start;
            if (is_kept_trying_at(each->start))
                return true;
        }
    }
    return false;
}

/* It never gets back to a place that came before all those of the cycle. */
static bool is_kept_in_inner_loop(int place_count, uint32_t excuses)
{
    has_fair_cycle = true;
    for (int top = 0; top < place_count && has_fair_cycle; top++) {
        if (ask((struct question){GOES_ROUND, top, excuses, runs, "never leaves an inner loop"}))
            return true;
    }
    return false;
}

static const struct edge *own_step_from(uint32_t node)
{
    for_each_edge (edge, node) {
        if (label_of(edge->label)->move.task == victim)
            return edge;
    }
    return NULL;
}

/* A task may also work as it waits, to count or to print its tries. So work is a sign only if the
 * task keeps working and releasing when it runs alone from its start. */
static bool works_when_alone(void)
{
    uint32_t node = 0, works = 0, lets_go = 0;
    while (state_task(graph.nodes[node].state, victim)->state == TASK_ENDED) {
        if (++node == graph.node_count)
            return false;
    }
    scratch_reset();
    uint8_t *visits = scratch_take_zeros(graph.node_count);
    for (const struct edge *edge; (edge = own_step_from(node)) && ++visits[node] <= 2;
         node = edge->to) {
        works += visits[node] == 2 && label_has(label_of(edge->label), DEED_WORKS, victim);
        lets_go += visits[node] == 2 && releases(label_of(edge->label));
    }
    return works > 0 && lets_go > 0;
}

static bool is_kept_from_work(void)
{
    return works_when_alone() &&
           ask((struct question){DOES_DEED, DEED_WORKS, 1u << DEED_USES_DATA, releases,
                                 "never does the work that it does when it runs alone"});
}

static bool is_fair(const struct component *component)
{
    return component->is_fair;
}

bool starvation_find(void)
{
    if (!components_visit(NULL, is_fair))
        return false;
    uint32_t doers[DEED_COUNT] = {0};
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        for (int deed = 0; deed < DEED_COUNT; deed++)
            doers[deed] |= label_of(graph.edges[i].label)->deeds[deed];
    }
    for (victim = 0; victim < TASK_LIMIT && doers[DEED_RUNS] >> victim & 1; victim++) {
        int place_count = places_list(victim);
        if (is_kept_from_deed(doers) || is_kept_trying() ||
            is_kept_in_inner_loop(place_count, USING_DATA) ||
            is_kept_in_inner_loop(place_count, TELLING_OTHERS) || is_kept_from_work())
            return true;
    }
    return false;
}

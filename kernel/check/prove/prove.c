/* Expands one state after another, and now and then puts the questions that need the graph. */
#include "check/prove/prove.h"
#include "arch/x86.h"
#include "base/archive.h"
#include "base/clock.h"
#include "base/host.h"
#include "base/report.h"
#include "check/prove/growth.h"
#include "check/prove/liveness.h"
#include "check/prove/processor.h"
#include "check/prove/races.h"
#include "check/prove/sharing.h"
#include "check/prove/step.h"
#include "check/prove/stores.h"

enum { DEFAULT_MIB = 64, FIRST_REVIEW = 256, REVIEW_FACTOR = 6, CLOCK_PERIOD = 16 };
#define PROGRESS_PERIOD (200 * MILLISECOND)

enum verdict proof_verdict;

static struct image *program;
static bool has_begun;
static uint32_t next_review;

static struct ending {
    uint64_t output;
    enum verdict verdict;
    uint32_t node;
    blob label; /* of the step that fails, or 0 */
} * endings;
static int ending_count;

void proof_init(struct image *image, int id)
{
    proof = (struct proof_facts){.counts_races = setting_number("races", 1) != 0,
                                 .tries_spurious = setting_number("spurious", 1) != 0,
                                 .tries_any_order = setting_number("any_order", 0) != 0,
                                 .has_store_buffers = setting_number("tso", 0) != 0,
                                 .lists_outcomes = setting_number("outcomes", 0) != 0,
                                 .seeks_starvation = setting_number("starvation", 0) != 0};
    proof.prints_matter = proof.lists_outcomes;
    size_t size = (size_t)setting_number("proof_memory", DEFAULT_MIB) << 20;
    store_init(size / 100 * 56);
    graph_init(size / 100 * 18, size / 100 * 26);
    endings = store_reserve(PROOF_OUTCOME_LIMIT * sizeof *endings);
    program = image;
    proof.first_id = id;
}

static void send_progress(void)
{
    uint32_t next = graph.expanded < graph.node_count ? graph.expanded : 0;
    report_begin();
    report_record("states %u %u", graph.node_count, graph_depth(next));
    host_flush();
    report_end();
}

/* The variables that grow are sent ever less often, for when the host stops the search. */
static void show_progress(void)
{
    static uint64_t next_time, ticks;
    if (clock_hardware() < next_time)
        return;
    send_progress();
    if (++ticks >= 2 && (ticks & (ticks - 1)) == 0)
        growth_report();
    flush_tlb(); /* only now does QEMU see whether its own has grown too small */
    next_time = clock_hardware() + PROGRESS_PERIOD;
}

static enum verdict retrace(const struct ending *ending)
{
    scratch_reset();
    graph_retrace(ending->node);
    if (ending->label != 0)
        graph_retrace_step(ending->node, ending->label);
    return ending->verdict;
}

static _Noreturn void fail(enum verdict verdict)
{
    proof_verdict = verdict;
    proof_end(PROOF_FAILURE);
}

static void note_ending(struct ending ending)
{
    if (!proof.lists_outcomes && verdict_is_bug(ending.verdict))
        fail(retrace(&ending));
    for (int i = 0; i < ending_count; i++) {
        if (endings[i].output == ending.output && endings[i].verdict == ending.verdict)
            return;
    }
    if (ending_count == PROOF_OUTCOME_LIMIT)
        proof_decline("has more than %d outcomes", PROOF_OUTCOME_LIMIT);
    if (proof.lists_outcomes)
        endings[ending_count++] = ending;
}

static void note_standstill(uint32_t node)
{
    blob state = graph.nodes[node].state;
    bool has_ended = has_main_ended(node);
    for (unsigned i = 0; has_ended && i < state_header(state)->household_count; i++)
        proof.leaves_waiters |= state_household(state, (int)i)->state == HOUSEHOLD_ALIVE;
    for (unsigned i = 0; proof.catches_interrupt && i < state_header(state)->task_count; i++) {
        if (state_task(state, (int)i)->call == SYS_signal_pause)
            proof_decline("waits for a signal");
    }
    note_ending((struct ending){state_header(state)->output,
                                has_ended ? VERDICT_PASS : VERDICT_DEADLOCK, node, 0});
}

static void expand(uint32_t node)
{
    struct move moves[MOVE_LIMIT];
    blob state = graph.nodes[node].state;
    int count = step_list_moves(state, moves);
    if (count == 0)
        note_standstill(node);
    for (struct move *move = moves; move < moves + count; move++) {
        for (int choices = 1; move->choice < choices; move->choice++) {
            struct step_result result = step_take(state, *move);
            choices = result.choices;
            if (result.state != 0)
                graph_add_edge(result.state, result.label);
            else
                note_ending((struct ending){world.header.output, label_of(result.label)->verdict,
                                            node, result.label});
        }
    }
    graph_finish_node();
}

static void look_for_races(void)
{
    if (races_find())
        fail(VERDICT_RACE);
}

static void look_for_endless_waits(void)
{
    sharing_mark();
    enum verdict verdict = stuck_find();
    if (verdict != VERDICT_NONE)
        fail(verdict);
    if (proof.seeks_starvation && starvation_find())
        fail(VERDICT_STARVATION);
}

static _Noreturn void conclude(void)
{
    send_progress();
    look_for_races();
    bool has_failure = false;
    for (int i = 0; i < ending_count; i++)
        has_failure |= verdict_is_bug(endings[i].verdict);
    if (!has_failure)
        look_for_endless_waits();
    if (proof.filled_store_buffer)
        proof_decline("can have more than %d stores in one buffer", STORES_BUFFERED);
    proof_end(PROOF_COMPLETE);
}

static __attribute__((noinline)) void explore(long state_limit)
{
    trail.is_recorded = false;
    if (!has_begun)
        step_init(program, proof.first_id);
    if (!has_begun || proof.result == PROOF_STARTS_AGAIN) {
        graph_begin(step_start());
        ending_count = 0;
        next_review = FIRST_REVIEW;
    }
    has_begun = true;
    proof.result = PROOF_GOES_ON;
    while (graph.expanded < graph.node_count) {
        if (graph.expanded >= state_limit)
            return;
        expand(graph.expanded);
        if (graph.expanded == next_review) {
            look_for_races();
            next_review *= REVIEW_FACTOR;
        }
        if (graph.expanded % CLOCK_PERIOD == 0)
            show_progress();
    }
    conclude();
}

static __attribute__((noinline)) void report_growth(void)
{
    if (__builtin_setjmp(proof_exit) == 0 && graph.node_count > 0)
        growth_report();
}

enum proof_result proof_explore(long state_limit)
{
    processor_take_over();
    if (__builtin_setjmp(proof_exit) == 0 || proof.result == PROOF_STARTS_AGAIN)
        explore(state_limit);
    if (proof.result == PROOF_GOES_ON || proof.result == PROOF_OUT_OF_MEMORY)
        report_growth();
    processor_give_back();
    return proof.result;
}

bool proof_excuse_race(void)
{
    if (__builtin_setjmp(proof_exit) != 0 || !proof.uses_assembly)
        return false;
    races_excuse();
    proof.result = PROOF_STARTS_AGAIN;
    return true;
}

int proof_outcome_count(void)
{
    return ending_count;
}

uint64_t proof_outcome_output(int index)
{
    return endings[index].output;
}

enum verdict proof_retrace_outcome(int index)
{
    processor_take_over();
    if (__builtin_setjmp(proof_exit) == 0)
        retrace(&endings[index]);
    processor_give_back();
    return endings[index].verdict;
}

void proof_report(void)
{
    const struct {
        const char *word;
        bool holds;
    } facts[] = {
        {"input", proof.reads_input},
        {"seed", proof.is_seeded || proof.draws_matter},
        {"draws", proof.draws_matter},
        {"clock", proof.is_seeded_by_clock},
        {"conditions", proof.uses_conditions},
        {"weak", proof.uses_weak_orders},
        {"handler", proof.catches_interrupt},
        {"waiters", proof.leaves_waiters},
        {"complete", proof.result == PROOF_COMPLETE},
        {"full", proof.result == PROOF_OUT_OF_MEMORY},
    };
    if (graph.node_count > 0)
        send_progress();
    report_begin();
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        if (facts[i].holds)
            report_record("fact %s", facts[i].word);
    }
    report_end();
}

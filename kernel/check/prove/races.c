/* For each access, a breadth-first search over pairs of a node and a set of channels. */
#include "check/prove/races.h"
#include "check/prove/outcome.h"
#include "check/prove/watched.h"
#include <string.h>

enum { SET_WORDS = CHANNEL_LIMIT / 64, ANSWERS_KEPT = 8192 };

/* A set is a blob of bits. The empty one means that there is nothing to follow. */
#define RACES ((blob)-1)

struct visit {
    uint32_t node;
    blob heard;
    uint32_t other;    /* an earlier visit to the same node, or 0 */
    uint32_t previous; /* the visit that led here; 0 if the edge makes the access */
    uint32_t from;     /* the edge's node */
    blob label;
};

/* The labels and the accesses of the graph, each once. */
static blob *labels;
static struct effect *accesses;
static size_t label_count, access_count;
static uint32_t census;

static struct visit *visits;
static uint32_t visit_count, visit_limit, *latest_visit;

static struct effect followed, overlap;
static uint32_t rivals; /* the tasks that ever conflict with it */
static uint32_t search_number;
static bool has_watched_more;

static bool covers(const struct effect *one, const struct effect *other)
{
    return one->start <= other->start && one->start + one->size >= other->start + other->size;
}

static bool is_followed(const struct effect *effect)
{
    return effect->start == followed.start && memcmp(effect, &followed, sizeof followed) == 0;
}

/* Returns whether the race is a failure. */
static bool meet(const struct effect *access)
{
    location end = access->start + access->size, other_end = followed.start + followed.size;
    overlap.start = access->start > followed.start ? access->start : followed.start;
    overlap.size = (end < other_end ? end : other_end) - overlap.start;
    unsigned traits = access->traits | followed.traits;
    if (proof.counts_races && !(traits & ACCESS_IS_TENTATIVE))
        return true;
    if ((traits & (ACCESS_IS_WIDE | ACCESS_IS_TENTATIVE)) == ACCESS_IS_WIDE)
        proof_decline("races on a whole struct or string, which could be torn anywhere");
    has_watched_more |= watched_add(overlap.start, overlap.size, WATCHED_RACY);
    return false;
}

static bool has(const uint64_t *set, size_t channel)
{
    return set[channel / 64] >> channel % 64 & 1;
}

/* Who has heard of the access after a step. */
static blob work_out(blob before, const struct label *label)
{
    uint64_t set[SET_WORDS];
    size_t size = (channel_count() + 63) / 64 * sizeof *set;
    bool is_live = before != 0;
    memcpy(set, blob_bytes(before), size);
    for_each_effect (each, label) {
        if (is_followed(each)) {
            memset(set, 0, size);
            set[0] = 1ul << each->task;
            is_live = true;
        } else if (!is_live) {
            continue;
        } else if (each->kind == EFFECT_LINK) {
            set[each->size / 64] |= (uint64_t)has(set, each->start) << each->size % 64;
        } else if (each->kind == EFFECT_RESET) {
            set[each->start / 64] &= ~(1ul << each->start % 64);
        } else if (each->kind == EFFECT_RENEWAL) {
            is_live = !covers(each, &followed);
        } else if (each->kind == EFFECT_ACCESS && has(set, each->task)) {
            /* Whatever races with it from here on races with this write too. */
            is_live = (each->traits & ~ACCESS_IS_WIDE) != ACCESS_WRITES || !covers(each, &followed);
        } else if (each->kind == EFFECT_ACCESS && accesses_conflict(each, &followed) &&
                   meet(each)) {
            return RACES;
        }
    }
    return is_live && (rivals & ~set[0]) != 0 ? store_put(SHELF_PARTS, set, size) : 0;
}

static inline blob after(blob before, blob label)
{
    static struct answer {
        uint32_t search;
        blob before, label, after;
    } answers[ANSWERS_KEPT];
    struct answer *known =
        &answers[(before * 0x9e3779b1 + label * 0x85ebca6b) / 256 % ANSWERS_KEPT];
    if (known->search != search_number || known->before != before || known->label != label)
        *known = (struct answer){search_number, before, label, work_out(before, label_of(label))};
    return known->after;
}

static bool is_within(blob one, blob other)
{
    const uint64_t *few = blob_bytes(one), *many = blob_bytes(other);
    for (size_t i = 0; one != other && i < blob_size(one) / sizeof *few; i++) {
        if (few[i] & ~many[i])
            return false;
    }
    return true;
}

/* The fewer have heard, the more can race, so a visit with a larger set adds nothing. */
static void visit(uint32_t previous, uint32_t from, const struct edge *edge, blob heard)
{
    for (uint32_t i = latest_visit[edge->to]; i != 0; i = visits[i].other) {
        if (is_within(visits[i].heard, heard))
            return;
    }
    if (visit_count == visit_limit)
        proof_end(PROOF_OUT_OF_MEMORY);
    visits[visit_count] =
        (struct visit){edge->to, heard, latest_visit[edge->to], previous, from, edge->label};
    latest_visit[edge->to] = visit_count++;
}

static void retrace(uint32_t last, uint32_t from, blob label)
{
    uint32_t first = 0;
    for (uint32_t i = last; i != 0; first = i, i = visits[i].previous)
        visits[i].other = first;
    graph_retrace(first != 0 ? visits[first].from : from);
    for (uint32_t i = first; i != 0; i = visits[i].other)
        graph_retrace_step(visits[i].from, visits[i].label);
    graph_retrace_step(from, label);
}

static inline bool go_on(uint32_t previous, uint32_t node, blob heard)
{
    for_each_edge (edge, node) {
        blob next = after(heard, edge->label);
        if (next == RACES) {
            retrace(previous, node, edge->label);
            return true;
        }
        if (next != 0)
            visit(previous, node, edge, next);
    }
    return false;
}

static bool follow(void)
{
    search_number++;
    for (; visit_count > 1; visit_count--)
        latest_visit[visits[visit_count - 1].node] = 0;
    for (uint32_t node = 0; node < graph.expanded; node++) {
        if (go_on(0, node, 0))
            return true;
    }
    for (uint32_t i = 1; i < visit_count; i++) {
        if (go_on(i, visits[i].node, visits[i].heard))
            return true;
    }
    return false;
}

static bool is_new(blob one)
{
    bool was_counted = blob_header(one)->tag == census;
    blob_header(one)->tag = census;
    return !was_counted;
}

static void take_census(void)
{
    census++;
    labels = scratch_take(0);
    label_count = access_count = 0;
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        if (is_new(graph.edges[i].label)) {
            scratch_take(label_count % 2 == 0 ? 2 * sizeof *labels : 0);
            labels[label_count++] = graph.edges[i].label;
        }
    }
    accesses = scratch_take(0);
    for (size_t i = 0; i < label_count; i++) {
        for_each_effect (each, label_of(labels[i])) {
            if (each->kind == EFFECT_ACCESS &&
                is_new(store_put(SHELF_ACCESSES, each, sizeof *each))) {
                scratch_take(sizeof *each);
                accesses[access_count++] = *each;
            }
        }
    }
}

/* Shell's sort, by where they start. */
static void sort_accesses(void)
{
    for (size_t gap = access_count / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
        for (size_t i = gap, j; i < access_count; i++) {
            struct effect moved = accesses[i];
            for (j = i; j >= gap && accesses[j - gap].start > moved.start; j -= gap)
                accesses[j] = accesses[j - gap];
            accesses[j] = moved;
        }
    }
}

static uint32_t *find_rivals(void)
{
    uint32_t *found = scratch_take_zeros(access_count * sizeof *found);
    sort_accesses();
    for (size_t i = 0; i < access_count; i++) {
        location end = accesses[i].start + accesses[i].size;
        for (size_t j = i + 1; j < access_count && accesses[j].start < end; j++) {
            if (accesses_conflict(&accesses[i], &accesses[j])) {
                found[i] |= 1u << accesses[j].task;
                found[j] |= 1u << accesses[i].task;
            }
        }
    }
    return found;
}

bool races_find(void)
{
    scratch_reset();
    take_census();
    const uint32_t *all_rivals = find_rivals();
    latest_visit = scratch_take_zeros(graph.node_count * sizeof *latest_visit);
    visit_limit = (scratch_left() - graph.node_count * sizeof(uint32_t)) / sizeof *visits * 15 / 16;
    visits = scratch_take(visit_limit * sizeof *visits);
    visit_count = 1;
    has_watched_more = false;
    for (size_t i = 0; i < access_count; i++) {
        followed = accesses[i];
        if ((rivals = all_rivals[i]) != 0 && follow())
            return true;
    }
    if (has_watched_more)
        proof_end(PROOF_STARTS_AGAIN);
    return false;
}

void races_excuse(void)
{
    if (overlap.size > sizeof(uint64_t) || !watched_add(overlap.start, overlap.size, WATCHED_LOCK))
        proof_decline("may have a data race, which the ordinary checker does not confirm");
}

/* Keeps the list of places, in which a place's index is its number. */
#include "check/prove/places.h"
#include "check/prove/outcome.h"
#include <limits.h>

enum { PLACE_LIMIT = 1024 };

static int owner, count;
static location places[PLACE_LIMIT];

/* -1 unless the effect is a place of the owner's. */
static int number_of(const struct effect *effect)
{
    if (effect->kind != EFFECT_PLACE || effect->task != owner)
        return -1;
    for (int number = 0; number < count; number++) {
        if (places[number] == effect->start)
            return number;
    }
    if (count == PLACE_LIMIT)
        proof_decline("has a thread that synchronizes in more than %d places", PLACE_LIMIT);
    places[count] = effect->start;
    return count++;
}

int places_first_in(const struct label *label)
{
    int first = INT_MAX;
    if (!label_has(label, DEED_RUNS, owner))
        return first;
    for_each_effect (each, label) {
        int number = number_of(each);
        first = number >= 0 && number < first ? number : first;
    }
    return first;
}

int places_list(int task)
{
    owner = task;
    count = 0;
    for (uint32_t i = 0; i < graph.edge_count; i++)
        places_first_in(label_of(graph.edges[i].label));
    return count;
}

bool places_are_reached_without(edge_test *test)
{
    scratch_reset();
    bool *is_reached = scratch_take_zeros(PLACE_LIMIT);
    bool *is_seen = scratch_take_zeros(graph.node_count);
    uint32_t *queue = scratch_take_zeros(graph.node_count * sizeof *queue), length = 1;
    int reached = 0;
    is_seen[0] = true;
    for (uint32_t i = 0; i < length && reached < count; i++) {
        for_each_edge (edge, queue[i]) {
            if (test(label_of(edge->label)))
                continue;
            for_each_effect (each, label_of(edge->label)) {
                int number = number_of(each);
                if (number >= 0 && !is_reached[number]) {
                    is_reached[number] = true;
                    reached++;
                }
            }
            if (!is_seen[edge->to])
                is_seen[queue[length++] = edge->to] = true;
        }
    }
    return reached == count;
}

/* The cycles of the finished graph. A component is a largest set of nodes that can all reach each
 * other, so whatever goes on for ever stays in one. Spurious wake-ups are left out of all this:
 * nothing may count on them, and they are no reason to blame a program. So is the end of a `main`
 * that has only slept through the others' work, as that sleep could be any length.
 */
#pragma once

#include "check/prove/graph.h"

typedef bool edge_test(const struct label *label);

struct component {
    const uint32_t *nodes;
    uint32_t size;
    uint32_t entry;             /* its node that is nearest to the start */
    uint32_t deeds[DEED_COUNT]; /* of all its edges */
    bool is_last;               /* no edge leaves it */
    bool is_fair;               /* a loop through it need leave out nobody who can always move */
    bool can_be_cut_off;        /* by such a `main` */
};

/* Calls `visit` for each component that has a cycle, in the graph of the edges that `allows` lets
 * pass, until one call returns true. Returns whether one did. */
bool components_visit(edge_test *allows, bool (*visit)(const struct component *component));

/* The rest is for `visit`. */
bool component_has(const struct component *component, edge_test *test);

/* Whether some path from the component, of any edges, comes to one that passes the test. */
bool component_leads_to(const struct component *component, edge_test *test);

/* Leaves in the trail the way to the component, and then a fair loop in it. The loop has an edge
 * that passes the test, unless that is NULL. */
void component_retrace(const struct component *component, int victim, edge_test *needed);

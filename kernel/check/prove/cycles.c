/* Tarjan's algorithm, without recursion; and breadth-first searches for the loop of a report. */
#include "check/prove/cycles.h"
#include "check/prove/trail.h"

static edge_test *filter;

/* For each node. Its number in the order of the search, and then that of its component. */
static uint32_t *order, *lowest, *home;

/* For the breadth-first searches. */
static uint32_t *seen, *came_from, *queue, search_number;
static const struct edge **came_by;
enum { HOPELESS = 1 }; /* in `seen`: component_leads_to has been here in vain */

static bool is_optional(const struct edge *edge)
{
    enum move_kind kind = label_of(edge->label)->move.kind;
    return kind == MOVE_WAKES_SPURIOUSLY || kind == MOVE_CUTS_OFF;
}

static bool is_allowed(const struct edge *edge)
{
    return !is_optional(edge) && (filter == NULL || filter(label_of(edge->label)));
}

static bool stays_in(const struct component *component, const struct edge *edge)
{
    return home[edge->to] == home[component->entry] && is_allowed(edge);
}

/* Fairness is owed to each task, and to each task's store buffer. */
static uint64_t mover_of(const struct edge *edge)
{
    struct move move = label_of(edge->label)->move;
    return is_optional(edge) ? 0 : 1ul << (move.task + TASK_LIMIT * (move.kind == MOVE_FLUSHES));
}

static uint64_t movers_at(uint32_t node)
{
    uint64_t movers = 0;
    for_each_edge (edge, node)
        movers |= mover_of(edge);
    return movers;
}

/* Returns whether the program can stay in it. */
static bool describe(struct component *component)
{
    uint64_t always_able = UINT64_MAX, moved = 0;
    component->is_last = true;
    for (uint32_t i = 0; i < component->size; i++) {
        uint64_t able = 0;
        for_each_edge (edge, component->nodes[i]) {
            able |= mover_of(edge);
            component->can_be_cut_off |= label_of(edge->label)->move.kind == MOVE_CUTS_OFF;
            if (!stays_in(component, edge)) {
                component->is_last &= is_optional(edge);
                continue;
            }
            moved |= mover_of(edge);
            for (int deed = 0; deed < DEED_COUNT; deed++)
                component->deeds[deed] |= label_of(edge->label)->deeds[deed];
        }
        always_able &= able;
    }
    component->is_fair = (always_able & ~moved) == 0;
    return moved != 0 || component->can_be_cut_off;
}

/* `open` holds the nodes that are in no component yet. The root's component is its top. */
static struct component close_component(uint32_t root, const uint32_t *open, uint32_t *open_count)
{
    struct component component = {.entry = root};
    do {
        uint32_t node = open[--*open_count];
        home[node] = order[root];
        component.entry = node < component.entry ? node : component.entry;
        component.size++;
    } while (open[*open_count] != root);
    component.nodes = open + *open_count;
    return component;
}

bool components_visit(edge_test *allows, bool (*visit)(const struct component *component))
{
    size_t size = graph.node_count * sizeof(uint32_t);
    filter = allows;
    scratch_reset();
    order = scratch_take_zeros(size);
    home = scratch_take_zeros(size);
    seen = scratch_take_zeros(size);
    lowest = scratch_take(size);
    came_from = scratch_take(size);
    queue = scratch_take(size);
    came_by = scratch_take(graph.node_count * sizeof(void *));
    search_number = HOPELESS;
    uint32_t *open = scratch_take(size), *path = scratch_take(size),
             *next_edge = scratch_take(size);
    uint32_t open_count = 0, depth = 0, count = 0;

    for (uint32_t root = 0; root < graph.node_count; root++) {
        if (order[root] == 0)
            path[depth++] = root;
        while (depth > 0) {
            uint32_t node = path[depth - 1];
            if (order[node] == 0) {
                order[node] = lowest[node] = ++count;
                next_edge[node] = graph.nodes[node].first_edge;
                open[open_count++] = node;
            }
            const struct edge *edge = &graph.edges[next_edge[node]];
            if (edge == edges_end(node)) {
                depth--;
                if (lowest[node] != order[node])
                    continue;
                struct component component = close_component(node, open, &open_count);
                if (describe(&component) && visit(&component))
                    return true;
            } else if (home[edge->to] != 0 || !is_allowed(edge)) {
                next_edge[node]++;
            } else if (order[edge->to] == 0) {
                path[depth++] = edge->to; /* and this edge is looked at again afterwards */
            } else {
                lowest[node] = lowest[edge->to] < lowest[node] ? lowest[edge->to] : lowest[node];
                next_edge[node]++;
            }
        }
    }
    return false;
}

bool component_has(const struct component *component, edge_test *test)
{
    for (uint32_t i = 0; i < component->size; i++) {
        for_each_edge (edge, component->nodes[i]) {
            if (stays_in(component, edge) && test(label_of(edge->label)))
                return true;
        }
    }
    return false;
}

bool component_leads_to(const struct component *component, edge_test *test)
{
    uint32_t count = 0;
    if (seen[component->entry] != HOPELESS)
        seen[queue[count++] = component->entry] = HOPELESS;
    for (uint32_t i = 0; i < count; i++) {
        for_each_edge (edge, queue[i]) {
            if (is_optional(edge))
                continue;
            if (test(label_of(edge->label)))
                return true;
            if (seen[edge->to] != HOPELESS)
                seen[queue[count++] = edge->to] = HOPELESS;
        }
    }
    return false;
}

/* What the loop of a report has yet to do. */
static uint64_t owed;
static edge_test *still_needed;

static uint64_t paid_by(const struct edge *edge)
{
    return mover_of(edge) | ~movers_at(edge->to);
}

static bool is_goal(const struct component *component, const struct edge *edge)
{
    if (still_needed != NULL)
        return still_needed(label_of(edge->label));
    return owed != 0 ? (owed & paid_by(edge)) != 0 : edge->to == component->entry;
}

static void take(uint32_t from, const struct edge *edge)
{
    graph_retrace_step(from, edge->label);
    owed &= ~paid_by(edge);
    if (still_needed != NULL && still_needed(label_of(edge->label)))
        still_needed = NULL;
}

/* Goes the shortest way to the next goal, and returns where that is. */
static uint32_t go_to_goal(const struct component *component, uint32_t start)
{
    uint32_t count = 0;
    seen[queue[count++] = start] = ++search_number;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t last = queue[i];
        for_each_edge (edge, last) {
            if (!stays_in(component, edge))
                continue;
            if (is_goal(component, edge)) {
                count = 0;
                for (uint32_t node = last; node != start; node = came_from[node])
                    queue[count++] = node;
                while (count-- > 0)
                    take(came_from[queue[count]], came_by[queue[count]]);
                take(last, edge);
                return edge->to;
            }
            if (seen[edge->to] != search_number) {
                seen[queue[count++] = edge->to] = search_number;
                came_from[edge->to] = last;
                came_by[edge->to] = edge;
            }
        }
    }
    owed = 0;
    still_needed = NULL;
    return start;
}

void component_retrace(const struct component *component, int victim, edge_test *needed)
{
    uint32_t node = component->entry;
    graph_retrace(node);
    trail_add(TRAIL_LOOP, victim, 0);
    owed = movers_at(node);
    still_needed = needed;
    do
        node = go_to_goal(component, node);
    while (owed != 0 || still_needed != NULL || node != component->entry);
}

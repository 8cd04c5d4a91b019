/* Processes that outlive `main` may be stuck too. That is shown just before its end, where the
 * ordinary checker still looks. */
#include "check/prove/liveness.h"
#include "check/prove/trail.h"

static int first_waiter(uint32_t node, uint32_t among)
{
    for (int number = 0; number < TASK_LIMIT; number++) {
        const struct task *task = state_task(graph.nodes[node].state, number);
        if ((among >> number & 1) && task_is_held_up(task))
            return number;
    }
    return -1;
}

static bool is_standstill(uint32_t node)
{
    return edges_end(node) == graph.edges + graph.nodes[node].first_edge;
}

bool orphans_find_stuck(uint32_t lively)
{
    uint32_t could_do_better = lively;
    for (uint32_t node = 0; node < graph.node_count; node++) {
        if (is_standstill(node) && first_waiter(node, UINT32_MAX) < 0)
            could_do_better = UINT32_MAX;
    }
    for (uint32_t node = 0; node < graph.node_count; node++) {
        const struct edge *only = graph.edges + graph.nodes[node].first_edge;
        if (edges_end(node) != only + 1 || has_main_ended(node) || !is_standstill(only->to))
            continue;
        int waiter = first_waiter(only->to, could_do_better);
        if (waiter >= 0 && waiter == first_waiter(node, 1u << waiter)) {
            scratch_reset();
            graph_retrace(node);
            trail_add(TRAIL_LOOP, waiter, 0);
            return true;
        }
    }
    return false;
}

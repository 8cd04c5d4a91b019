/* Two arrays. A state's tag in the store is one more than its node's number. */
#include "check/prove/graph.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"
#include "check/prove/trail.h"
#include <string.h>

struct graph graph;
static size_t node_limit, edge_limit;

static char *scratch;
static size_t scratch_size, scratch_used;

void graph_init(size_t for_graph, size_t for_scratch)
{
    node_limit = for_graph / 3 / sizeof *graph.nodes;
    edge_limit = for_graph * 2 / 3 / sizeof *graph.edges;
    graph.nodes = store_reserve((node_limit + 1) * sizeof *graph.nodes);
    graph.edges = store_reserve(edge_limit * sizeof *graph.edges);
    scratch = store_reserve(scratch_size = for_scratch);
}

static uint32_t node_for(blob state, blob label)
{
    struct blob_header *header = blob_header(state);
    if (header->tag == 0) {
        if (graph.node_count == node_limit)
            proof_end(PROOF_OUT_OF_MEMORY);
        struct node *node = &graph.nodes[graph.node_count];
        node->state = state;
        node->parent = graph.expanded;
        node->label = label;
        header->tag = ++graph.node_count;
    }
    return header->tag - 1;
}

void graph_begin(blob first_state)
{
    for (uint32_t node = 0; node < graph.node_count; node++)
        blob_header(graph.nodes[node].state)->tag = 0;
    graph.node_count = graph.edge_count = graph.expanded = graph.nodes[0].first_edge = 0;
    node_for(first_state, 0);
}

void graph_add_edge(blob state, blob label)
{
    if (graph.edge_count == edge_limit)
        proof_end(PROOF_OUT_OF_MEMORY);
    uint32_t to = node_for(state, label);
    graph.edges[graph.edge_count++] = (struct edge){to, label};
}

void graph_finish_node(void)
{
    graph.nodes[++graph.expanded].first_edge = graph.edge_count;
}

uint32_t graph_depth(uint32_t node)
{
    uint32_t depth = 0;
    for (; node != 0; node = graph.nodes[node].parent)
        depth++;
    return depth;
}

void graph_retrace_step(uint32_t from, blob label)
{
    step_take(graph.nodes[from].state, label_of(label)->move);
}

void graph_retrace(uint32_t node)
{
    uint32_t depth = graph_depth(node), *path = scratch_take(depth * sizeof *path);
    for (uint32_t i = depth; i > 0; node = graph.nodes[node].parent)
        path[--i] = node;
    trail_begin();
    for (uint32_t i = 0; i < depth; i++)
        graph_retrace_step(graph.nodes[path[i]].parent, graph.nodes[path[i]].label);
}

void scratch_reset(void)
{
    scratch_used = 0;
}

void *scratch_take(size_t size)
{
    size = (size + 7) & ~7ul;
    if (size > scratch_left())
        proof_end(PROOF_OUT_OF_MEMORY);
    scratch_used += size;
    return scratch + scratch_used - size;
}

void *scratch_take_zeros(size_t size)
{
    return memset(scratch_take(size), 0, size);
}

size_t scratch_left(void)
{
    return scratch_size - scratch_used;
}

/* The graph of states. Nodes are numbered in the order that they were found, which is breadth
 * first, and each has the edge by which it was found: so the way to it is a shortest one. */
#pragma once

#include "check/prove/label.h"

struct node {
    blob state;
    uint32_t parent;
    blob label; /* of the edge from its parent */
    uint32_t first_edge;
};

struct edge {
    uint32_t to;
    blob label;
};

extern struct graph {
    struct node *nodes;
    struct edge *edges;
    uint32_t node_count, edge_count;
    uint32_t expanded; /* the nodes before this one have all their edges */
} graph;

static inline struct edge *edges_end(uint32_t node)
{
    return graph.edges + (node < graph.expanded ? graph.nodes[node + 1].first_edge : 0);
}

#define for_each_edge(each, node)                                                                  \
    for (const struct edge *                                                                       \
             each = graph.edges + ((node) < graph.expanded ? graph.nodes[node].first_edge : 0),    \
            *each##_end = edges_end(node);                                                         \
         each < each##_end; each++)

/* The sizes are in bytes. */
void graph_init(size_t for_graph, size_t for_scratch);
void graph_begin(blob first_state);

/* Adds an edge from the node that is being expanded; and goes on to the next. */
void graph_add_edge(blob state, blob label);
void graph_finish_node(void);

/* How many steps lead to it. */
uint32_t graph_depth(uint32_t node);

/* Starts a trail, and takes the steps that lead to the node again, to record them. */
void graph_retrace(uint32_t node);
void graph_retrace_step(uint32_t from, blob label);

/* Memory for a question about the graph, not zeroed. It all goes back at once. */
void scratch_reset(void);
void *scratch_take(size_t size);
void *scratch_take_zeros(size_t size);
size_t scratch_left(void);

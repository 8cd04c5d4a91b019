// verdict: assertion
// A lock-free stack whose top is popped, and pushed again, under a thread that is about to swap it.
#include "../threads.h"

enum { NODES = 4, NONE = -1 };
static atomic_int top = 0, next[NODES] = {1, 2, 3, NONE}, in_use[NODES];

static int pop(void)
{
    int node = top;
    while (!atomic_compare_exchange_strong(&top, &node, next[node]))
        ;
    assert(atomic_exchange(&in_use[node], 1) == 0);
    return node;
}

static void push(int node)
{
    in_use[node] = 0;
    int old = top;
    do
        next[node] = old;
    while (!atomic_compare_exchange_strong(&top, &old, node));
}

static void take_two(void)
{
    pop();
    pop();
}

static void take_two_return_one(void)
{
    int first = pop();
    pop();
    push(first);
}

int main(void)
{
    start(1, take_two);
    start(1, take_two_return_one);
    join_all();
}

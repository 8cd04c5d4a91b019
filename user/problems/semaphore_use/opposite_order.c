/* Wrong on purpose: one process takes S and then Q, the other Q and then S. If each gets its first,
 * each waits for ever for the other's. */
#include "uses.h"

static sem_t *S, *Q;

static void holding(const char *name)
{
    narrate("has %s", name);
    pass_time(5);
}

static void process_0(void)
{
    while (wants_to_enter()) {
        sem_wait(S);
        holding("S");
        sem_wait(Q);
        critical_section();
        sem_post(S);
        sem_post(Q);
    }
}

static void process_1(void)
{
    while (wants_to_enter()) {
        sem_wait(Q);
        holding("Q");
        sem_wait(S);
        critical_section();
        sem_post(Q);
        sem_post(S);
    }
}

void opposite_order(void)
{
    S = new_semaphore(1);
    Q = new_semaphore(1);
    observer_require_at_most(observer, 1);
    start_process("process 0", process_0);
    start_process("process 1", process_1);
}

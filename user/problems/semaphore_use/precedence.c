/* Six steps in a precedence graph. Each arrow is a semaphore that starts at 0. A step waits on the
 * arrows that come in, and signals those that go out.
 *
 *     1 ---> 2 ---> 4 ---> 6
 *     |      '----> 5 ---> 6
 *     '----> 3 ----------> 6
 */
#include "uses.h"

static const struct {
    int from, to;
} graph[] = {{1, 2}, {1, 3}, {2, 4}, {2, 5}, {3, 6}, {4, 6}, {5, 6}};

enum { ARROWS = sizeof graph / sizeof graph[0] };

static sem_t *arrow;

static void step(void)
{
    int number = me + 1;

    while (wants_to_enter()) {
        for (int i = 0; i < ARROWS; i++)
            if (graph[i].to == number)
                sem_wait(&arrow[i]);
        critical_section();
        for (int i = 0; i < ARROWS; i++)
            if (graph[i].from == number)
                sem_post(&arrow[i]);
    }
}

void precedence(void)
{
    arrow = new_semaphores(ARROWS, 0);
    for (int i = 0; i < ARROWS; i++)
        observer_require_order(observer, graph[i].from - 1, graph[i].to - 1);
    for (int number = 1; number <= processes; number++) {
        char name[32];
        snprintf(name, sizeof name, "step %d", number);
        start_process(name, step);
    }
}

// verdict: assertion
// Two threads must alternate exactly, among twenty that do not matter.
#include "../threads.h"

static atomic_int step, noise;

static void odd(void)
{
    step = 1;
    if (step == 2) {
        step = 3;
        if (step == 4)
            step = 5;
    }
}

static void even(void)
{
    if (step == 1) {
        step = 2;
        if (step == 3) {
            step = 4;
            assert(step != 5);
        }
    }
}

static void bystander(void)
{
    for (int i = 0; i < 5; i++)
        noise++;
}

int main(void)
{
    start(1, odd);
    start(20, bystander);
    start(1, even);
    join_all();
}

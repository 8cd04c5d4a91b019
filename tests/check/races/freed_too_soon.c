// verdict: race
// report: frees it
// A free counts as a write, and a sleep does not order it after the read.
#include "../threads.h"

static int *block;

static void user(void)
{
    assert(*block == 1);
}

int main(void)
{
    block = malloc(sizeof *block);
    *block = 1;
    start(1, user);
    sleep(1);
    free(block);
    join_all();
}

// verdict: race
// The locks inside printf and malloc lie between the two writes, and must not order them.
#include "../threads.h"

static int last;

static void worker(void)
{
    free(malloc(8));
    printf("before\n");
    last = 1;
    printf("after\n");
    free(malloc(8));
}

int main(void)
{
    start(2, worker);
    join_all();
}

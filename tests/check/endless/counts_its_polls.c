// verdict: livelock
// report: Other schedules end
// Main may clear the flag after it was set, and then never comes to the same state twice.
#include "../threads.h"

static atomic_int ready, polls;

static void worker(void)
{
    ready = 1;
}

int main(void)
{
    start(1, worker);
    ready = 0;
    while (!ready)
        printf("poll %d\n", polls++);
    join_all();
}

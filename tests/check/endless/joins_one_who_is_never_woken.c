// verdict: deadlock
// report: some threads wait for good
// report: waits for barrier start_line
// The barrier expects a runner too many. That is so in every schedule, and a clock ticks on.
#include "../threads.h"

static pthread_barrier_t start_line;

static void runner(void)
{
    pthread_barrier_wait(&start_line);
}

static void ticker(void)
{
    for (;;)
        sleep(1);
}

int main(void)
{
    pthread_barrier_init(&start_line, NULL, 3);
    start(1, ticker);
    start(2, runner);
    join_all();
}

// verdict: pass
// options: --schedules 2 --steps 2000
// The signal comes after more steps than a fair run has, from a thread that is busy all the while.
#include "../threads.h"

static sem_t done;
static long sum;

static void adder(void)
{
    for (long i = 0; i < 500000; i++)
        sum += i;
    sem_post(&done);
}

static void printer(void)
{
    sem_wait(&done);
    printf("%ld\n", sum);
}

int main(void)
{
    sem_init(&done, 0, 0);
    start(1, adder);
    start(1, printer);
    join_all();
}

// verdict: race
// options: --verbose
// report: writes balance = 102\.5
// report: writes stamp = 4000000000
// A report gives each value in its variable's type.
#include "../threads.h"

static double balance = 100;
static unsigned stamp;
static sem_t stamped;

static void deposit(void)
{
    stamp = 4000000000;
    sem_post(&stamped);
    balance += 2.5;
}

int main(void)
{
    sem_init(&stamped, 0, 0);
    start(1, deposit);
    sem_wait(&stamped);
    sleep(1);
    printf("%u\n", stamp);
    printf("%f\n", balance);
    join_all();
}

// verdict: deadlock
// report: forks\[39\]
// All forty must hold one fork at the same moment.
#include "../threads.h"

enum { SEATS = 40 };
static pthread_mutex_t forks[SEATS];
static atomic_int seats_taken;

static void dine(void)
{
    int seat = seats_taken++;
    pthread_mutex_lock(&forks[seat]);
    pthread_mutex_lock(&forks[(seat + 1) % SEATS]);
    pthread_mutex_unlock(&forks[(seat + 1) % SEATS]);
    pthread_mutex_unlock(&forks[seat]);
}

int main(void)
{
    start(SEATS, dine);
    join_all();
}

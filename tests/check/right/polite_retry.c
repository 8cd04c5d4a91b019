// verdict: pass
// options: --schedules 150
// report: yet fail\.$(?![\s\S]*cut)
// They could back off in step for ever, but not under a fair schedule.
#include "../threads.h"

enum { SEATS = 3 };
static pthread_mutex_t forks[SEATS];
static atomic_int seats_taken;

static void dine(void)
{
    int seat = seats_taken++;
    pthread_mutex_t *left = &forks[seat], *right = &forks[(seat + 1) % SEATS];
    pthread_mutex_lock(left);
    while (pthread_mutex_trylock(right) != 0) {
        pthread_mutex_unlock(left);
        pthread_mutex_lock(left);
    }
    pthread_mutex_unlock(right);
    pthread_mutex_unlock(left);
}

int main(void)
{
    start(SEATS, dine);
    join_all();
}

// verdict: assertion
// options: --any-order --no-spurious
// report: woken before one that came earlier
// It relies on a signal not to wake the last of three waiters first.
#include "../threads.h"

static pthread_mutex_t lock;
static pthread_cond_t called;
static sem_t progress;
static int tickets, first_served;

static void customer(void)
{
    pthread_mutex_lock(&lock);
    int ticket = ++tickets;
    sem_post(&progress);
    pthread_cond_wait(&called, &lock);
    first_served = ticket;
    pthread_mutex_unlock(&lock);
    sem_post(&progress);
}

int main(void)
{
    sem_init(&progress, 0, 0);
    start(3, customer);
    for (int i = 0; i < 3; i++)
        sem_wait(&progress);
    pthread_mutex_lock(&lock);
    pthread_cond_signal(&called);
    pthread_mutex_unlock(&lock);
    sem_wait(&progress);
    assert(first_served != 3);
}

// verdict: pass
// options: --schedules 10 --steps 20000
// report: 10 of them .* cut at the step budget
// It comes back to the same state for ever, and yet items go through: that is no livelock.
#include "../threads.h"

static sem_t empty, full;
static int slot;

static void producer(void)
{
    for (;;) {
        sem_wait(&empty);
        slot = 1;
        sem_post(&full);
    }
}

int main(void)
{
    sem_init(&empty, 0, 1);
    sem_init(&full, 0, 0);
    start(1, producer);
    for (;;) {
        sem_wait(&full);
        assert(slot == 1);
        slot = 0;
        sem_post(&empty);
    }
}

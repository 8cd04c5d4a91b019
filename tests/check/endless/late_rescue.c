// verdict: pass
// options: --schedules 12 --steps 2000
// One that comes late must wait for a watchdog, long after the schedule was cut.
#include "../threads.h"

static sem_t gate;
static atomic_bool is_closed;

static void watchdog(void)
{
    is_closed = true;
    for (int ticks = 1;; ticks++) {
        usleep(1000);
        if (ticks % 5000 == 0)
            sem_post(&gate);
    }
}

int main(void)
{
    sem_init(&gate, 0, 0);
    start(1, watchdog);
    if (is_closed)
        sem_wait(&gate);
}

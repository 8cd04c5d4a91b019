/* A writer asleep on a semaphore is overtaken by a stream of readers. */
// status: 134
// report: bounded waiting: participant 0 was overtaken 4 times .* the limit is 3
#include "participants.h"

static sem_t never;

static void starve(int who)
{
    if (who == 0) {
        observe_request(observer, 0);
        sem_wait(&never);
        return;
    }
    for (;;)
        visit(1);
}

int main(void)
{
    sem_init(&never, 0, 0);
    observer = observer_create("the file", 2);
    observer_require_apart(observer, 0, 1);
    observer_require_bounded_waiting(observer, 3);
    run_threads(2, starve);
}

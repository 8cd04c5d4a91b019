/* The same lane behind a turnstile. A car that must wait does so in the turnstile, so nobody who
 * comes later can pass, and the bridge drains. This needs a first come, first served semaphore. */
#include "bridge.h"

static sem_t *turnstile;

static void car(enum direction way)
{
    while (approach()) {
        sem_wait(turnstile);
        enter_lane(way);
        sem_post(turnstile);
        cross();
        leave_lane();
    }
}

void fair(void)
{
    turnstile = new_semaphore(1);
    open_lane();
    observer_require_bounded_waiting(observer, 0);
    run_traffic(car);
}

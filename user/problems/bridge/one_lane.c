/* A car may drive on if the bridge is empty, or if it has room and its traffic is going the same
 * way. A steady stream from one side therefore keeps the other side waiting for ever. */
#include "bridge.h"

static pthread_mutex_t *mutex;
static pthread_cond_t *car_left;
static struct {
    int cars;
    enum direction way;
} * lane;

void enter_lane(enum direction way)
{
    pthread_mutex_lock(mutex);
    while (lane->cars == capacity || (lane->cars > 0 && lane->way != way))
        pthread_cond_wait(car_left, mutex);
    lane->cars++;
    lane->way = way;
    pthread_mutex_unlock(mutex);
}

void leave_lane(void)
{
    pthread_mutex_lock(mutex);
    lane->cars--;
    pthread_cond_broadcast(car_left); /* a signal might wake only a car that still cannot go */
    pthread_mutex_unlock(mutex);
}

static void car(enum direction way)
{
    while (approach()) {
        enter_lane(way);
        cross();
        leave_lane();
    }
}

void open_lane(void)
{
    mutex = new_mutex();
    car_left = new_condvar();
    lane = new_shared(sizeof *lane);
}

void one_lane(void)
{
    open_lane();
    run_traffic(car);
}

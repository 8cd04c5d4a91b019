/* One barber sleeps until a customer comes. A customer who finds every seat taken goes away. A
 * semaphore's value cannot be tested and acted on in one step, so `waiting` counts the seats. */
#include "shop.h"

static sem_t *mutex; /* guards waiting */
static int *waiting;
static sem_t *arrived, *barber_ready;         /* each wakes the other */
static sem_t *seated, *finished, *left_chair; /* the steps of one haircut */
static int *in_chair;

static void customer(void)
{
    sem_wait(mutex);
    if (*waiting == seats) {
        turn_away();
        sem_post(mutex);
        return;
    }
    ++*waiting;
    enter_shop();
    sit_on_sofa();
    sem_post(mutex);

    sem_post(arrived);
    sem_wait(barber_ready);

    sem_wait(mutex);
    --*waiting;
    get_up_from_sofa();
    sem_post(mutex);

    sit_in_chair();
    *in_chair = me;
    sem_post(seated);
    sem_wait(finished);
    leave_chair();
    leave_shop();
    sem_post(left_chair);
}

static void barber(void)
{
    while (sleep_until(arrived)) {
        sem_post(barber_ready);
        sem_wait(seated);
        cut_hair(*in_chair);
        sem_post(finished);
        sem_wait(left_chair);
    }
}

static void wake_staff(void)
{
    sem_post(arrived);
}

void sleeping_barber(void)
{
    mutex = new_semaphore(1);
    waiting = new_shared(sizeof *waiting);
    arrived = new_semaphore(0);
    barber_ready = new_semaphore(0);
    seated = new_semaphore(0);
    finished = new_semaphore(0);
    left_chair = new_semaphore(0);
    in_chair = new_shared(sizeof *in_chair);
    run_shop(&(struct shop){1, seats + 1, customer, barber, NULL, wake_staff});
}

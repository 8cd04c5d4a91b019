/* The fair barbershop. A customer stands until the sofa has a place, and sits there until a chair
 * is free. Haircuts take unequal times, so each customer has semaphores of its own: with one
 * `finished` for all, the first to sit down would be sent away when any haircut ended. */
#include "shop.h"

enum { BARBERS = 3 };

/* A queue of customers' numbers. Each joins once, so it never wraps round. */
struct line {
    sem_t mutex;
    int numbers[OBSERVE_PARTICIPANT_LIMIT];
    int joined, served;
};

static sem_t *room, *sofa, *chair; /* the free places */
static sem_t *hands;               /* the free barbers: one of them must also work the till */
static sem_t *ready, *payment;     /* the customers in each line */
static sem_t *finished, *left_chair, *receipt; /* one for each customer */
static struct line *for_haircut, *at_till;

static void join(struct line *line)
{
    sem_wait(&line->mutex);
    line->numbers[line->joined++] = me;
    sem_post(&line->mutex);
}

static int next_in(struct line *line)
{
    sem_wait(&line->mutex);
    int number = line->numbers[line->served++];
    sem_post(&line->mutex);
    return number;
}

static void customer(void)
{
    sem_wait(room);
    enter_shop();
    sem_wait(sofa);
    sit_on_sofa();
    sem_wait(chair);
    get_up_from_sofa();
    sem_post(sofa);

    sit_in_chair();
    join(for_haircut);
    sem_post(ready);
    sem_wait(&finished[me]);
    leave_chair();
    sem_post(&left_chair[me]);

    pay();
    join(at_till);
    sem_post(payment);
    sem_wait(&receipt[me]);
    leave_shop();
    sem_post(room);
}

static void barber(void)
{
    while (sleep_until(ready)) {
        int number = next_in(for_haircut);
        sem_wait(hands);
        cut_hair(number);
        sem_post(hands);
        sem_post(&finished[number]);
        sem_wait(&left_chair[number]);
        sem_post(chair);
    }
}

static void cashier(void)
{
    while (sleep_until(payment)) {
        int number = next_in(at_till);
        sem_wait(hands);
        accept_payment(number);
        sem_post(hands);
        sem_post(&receipt[number]);
    }
}

static void wake_staff(void)
{
    for (int i = 0; i < BARBERS; i++)
        sem_post(ready);
    sem_post(payment);
}

static struct line *new_line(void)
{
    struct line *line = new_shared(sizeof *line);
    sem_init(&line->mutex, true, 1);
    return line;
}

void three_barbers(void)
{
    room = new_semaphore(capacity);
    sofa = new_semaphore(seats);
    chair = new_semaphore(BARBERS);
    hands = new_semaphore(BARBERS);
    ready = new_semaphore(0);
    payment = new_semaphore(0);
    finished = new_semaphores(customers, 0);
    left_chair = new_semaphores(customers, 0);
    receipt = new_semaphores(customers, 0);
    for_haircut = new_line();
    at_till = new_line();
    run_shop(&(struct shop){BARBERS, capacity, customer, barber, cashier, wake_staff});
}

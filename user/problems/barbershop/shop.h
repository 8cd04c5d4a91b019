/* What both barbershops use. Customers have the numbers from 0, and the staff come after them. */
#pragma once

#include "problems/support/problem.h"

extern int customers, seats, capacity;

struct shop {
    int barbers; /* each has a chair */
    int room;    /* for so many customers in all */
    void (*customer)(void);
    void (*barber)(void);
    void (*cashier)(void);    /* null if haircuts are free */
    void (*wake_staff)(void); /* called once, when the shop has closed */
};

/* Runs the shop until every customer has come and gone. */
void run_shop(const struct shop *shop);

/* What a customer does. */
void enter_shop(void);
void sit_on_sofa(void);
void get_up_from_sofa(void);
void sit_in_chair(void);
void leave_chair(void);
void pay(void);
void leave_shop(void);
void turn_away(void);

/* What the staff do. */
/* Sleeps on `work`. Returns false if woken because the shop has closed. */
bool sleep_until(sem_t *work);
void cut_hair(int customer);
void accept_payment(int customer);

/* The variants. */
void three_barbers(void);
void sleeping_barber(void);

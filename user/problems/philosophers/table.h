/* What every variant of the dining philosophers uses. Philosopher i sits between chopstick i, on
 * its left, and chopstick (i + 1) % philosophers, on its right. */
#pragma once

#include "problems/support/problem.h"

extern int philosophers, meals;

/* Runs the philosophers to the end of the dinner. */
void run_table(void (*philosopher)(void));

/* Adds the rule that a hungry philosopher is overtaken at most twice: once for each neighbour. */
void forbid_starvation(void);

/* Thinks until hungry. Returns false instead once the caller has had all its meals. */
bool think(void);
/* Tells that the caller has picked up its first chopstick. */
void holding(int chopstick);
/* Tells that the caller has put its first chopstick back, and lets others run. */
void back_off(void);
/* Lets every other philosopher get just as far: the unlucky timing, on demand. */
void hesitate(void);
/* The critical section. */
void eat(void);

/* The variants. */
void asymmetric(void);
void four_seats(void);
void both_at_once(void);
void with_monitor(void);
void naive(void);
void polite(void);
void starved(void);

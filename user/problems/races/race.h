/* What every variant of the races uses. Each has two processes, and a few shared variables. */
#pragma once

#include "problems/support/problem.h"

extern int rounds;

/* Opens a picture with a cell for each shared variable. `legend` names them. */
void show_variables(int count, const char *legend);
/* Calls `first` in one process and `second` in another, `rounds` times each. */
void run_race(void (*first)(void), void (*second)(void));
/* Widens the gap between two steps, so that a fault shows in an ordinary run. */
void hesitate(void);
/* Prints a line of the result. Nothing else goes to standard output. */
void print_result(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The variants. */
void counter_with_mutex(void);
void atomic_counter(void);
void unprotected_counter(void);
void shared_echo(void);
void shared_next_pid(void);
void sums(void);

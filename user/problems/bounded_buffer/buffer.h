/* What every variant of the bounded buffer uses. */
#pragma once

#include "problems/support/problem.h"

extern int producers, consumers, items, slots;

/* Runs the producers and the consumers to their end. */
void run_buffer(void (*producer)(void), void (*consumer)(void));

/* Makes the caller's next item. Returns false once it has made them all. */
bool produce(int *item);
/* Returns false once the caller has had its share of the items. */
bool wants_item(void);
void consume(int item);

/* The critical sections. The caller must be alone, and know that there is a slot, or an item. */
void put(int item);
int take(void);

/* The variants. */
void with_semaphores(void);
void with_condvar(void);

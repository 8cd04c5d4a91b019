/* What every variant of the bounded buffer uses. */
#pragma once

#include "problems/support/problem.h"

extern int producers, consumers, items, slots;

/* Runs the producers and the consumers to their end. Only one at a time may use the buffer. */
void run_buffer(void (*producer)(void), void (*consumer)(void));
/* The same for variants in which a put and a take may overlap. */
void run_unlocked_buffer(void (*producer)(void), void (*consumer)(void));

/* Makes the caller's next item. Returns false once it has made them all. */
bool produce(int *item);
/* Returns false once the caller has had its share of the items. */
bool wants_item(void);
void consume(int item);

/* The critical sections. The caller must be alone, and know that there is a slot, or an item. */
void put(int item);
int take(void);

/* Stays inside a while, so that newcomers queue for the mutex ahead of the next to be woken. */
void linger(void);

/* These only tell, for variants that keep the items themselves. */
void note_put(int slot, int item);
void note_take(int slot, int item);

/* The variants. */
void with_semaphores(void);
void with_condvar(void);
void with_monitor(void);
void with_mailboxes(void);
void with_yield(void);
void with_ring(void);
void with_counter(void);
void with_swapped_waits(void);
void with_if_wait(void);
void with_one_condvar(void);
void with_split_wait(void);

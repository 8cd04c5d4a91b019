/* Timers: call a function at a given time, from an interrupt handler, in order of deadline. */
#pragma once

#include "common/list.h"
#include <stdint.h>

struct timer {
    void (*fire)(struct timer *timer); /* a handler: it must not sleep */
    struct job *job; /* its creator's, which is not deadlocked while the timer is armed */

    /* Guarded by the timers' lock. */
    uint64_t deadline;
    bool armed;
    struct list_link link;
};

void timer_init(struct timer *timer, void (*fire)(struct timer *timer));

/* Starts a timer, or moves one that is armed. A handler may call it, the timer's own too. */
void timer_start(struct timer *timer, uint64_t deadline);

/* On return the timer is neither armed nor firing, so the caller must hold no lock that `fire`
 * takes. */
void timer_cancel(struct timer *timer);

/* Starts this CPU's scheduler tick, which stops by itself on an idle CPU. */
void timer_need_tick(void);

void timer_interrupt(void);

/* For the checker, whose virtual time raises no interrupts. */
uint64_t timer_first_deadline(void);
void timer_fire_due(void);

/* One alarm. Every function here needs process_lock. */
#pragma once

#include "unix/signals/state.h"

struct alarm {
    struct list_link link; /* in its process's alarms */
    struct process *process;
    int number;
    siginfo_t info; /* what it sends */
    int thread_id;  /* and to whom; 0 for the process */
    enum alarm_clock clock;
    int creator_id;

    enum {
        ALARM_OFF,
        ALARM_RUNNING,
        ALARM_RUNG,    /* it is periodic, and its signal has yet to be taken */
        ALARM_OVERDUE, /* see alarms_become_patient */
    } state;
    uint64_t due, interval;
    int overruns;

    struct timer timer;
    bool has_fired;             /* set by the timer, without process_lock */
    struct list_link work_link; /* among those that have fired, or that count CPU time */
};

/* For the caller's process. NULL if there is no memory. */
struct alarm *alarm_create(int number, enum alarm_clock clock, const siginfo_t *info,
                           int thread_id);
void alarm_delete(struct alarm *alarm);

void alarm_set(struct alarm *alarm, const struct alarm_setting *setting);
struct alarm_setting alarm_get(const struct alarm *alarm);

/* The monitor: one thread inside at a time, with conditions to wait on and a choice of who goes
 * on after a signal. A condition is any number, such as a constant of an enum.
 *
 * Every function may sleep but monitor_leave. A thread whose call fails is outside the monitor,
 * except after a wait that timed out, which enters again first.
 */
#pragma once

#include "sched/wait_queue.h"

struct monitor {
    struct spinlock lock; /* guards the rest */
    int occupant;         /* a thread id, or 0 */
    struct wait_queue entry;
    struct wait_queue urgent; /* signallers that stepped aside; they go before `entry` */
    struct wait_queue conditions;
};

void monitor_init(struct monitor *monitor, const char *name);
enum wait_result monitor_enter(struct monitor *monitor, struct wait_limit limit);
void monitor_leave(struct monitor *monitor);
bool monitor_held_by_me(const struct monitor *monitor);

/* Waits for a signal on `condition`. Of several waiters, the lowest rank is woken first. */
enum wait_result monitor_wait(struct monitor *monitor, long condition, int rank,
                              struct wait_limit limit);

/* With signal-and-wait or signal-and-leave the waiter runs next inside, so what the signaller saw
 * still holds and `if` is enough. A signal with no waiter is lost. The limit is for the return
 * from the urgent queue. */
enum wait_result monitor_signal(struct monitor *monitor, long condition,
                                enum monitor_discipline discipline, struct wait_limit limit);

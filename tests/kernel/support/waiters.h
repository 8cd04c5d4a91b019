/* The rules of waiting that the labs' semaphore, mutex and condition variable have in common.
 *
 * Each is seen as a baton, which `give` lets one `take` have. A case begins with the baton in the
 * hands of the test's own thread.
 */
#pragma once

#include "rules.h"
#include "sched/wait_queue.h"

struct baton {
    const char *take_name, *give_name; /* of the functions under test */
    enum wait_result (*take)(struct wait_limit limit);
    action *give;
    struct wait_queue *queue;
    bool is_kept; /* a `give` with no waiter lets a later `take` succeed */
};

/* Set this first. */
extern struct baton baton;

/* A thread that calls `take` once. If that succeeds, it holds the baton until it is dismissed. */
struct waiter {
    struct thread *thread;
    struct wait_limit limit;
    bool returned;
    enum wait_result result;
    uint64_t returned_at, sleeps;
};

/* These need take_charge, and let the other threads run first or last. */
struct waiter *start_waiter(const char *name, int priority, struct wait_limit limit);
void expect_waiting(const struct waiter *waiter);
void expect_result(const struct waiter *waiter, enum wait_result result);
void dismiss(struct waiter *waiter);

/* The baton has been given with nobody waiting: there must be one, or none if it is not kept. */
void take_back(void);

/* Fails a thread that spins on this field of the object for much longer than the rules allow. */
void limit_looks_at(const void *field);

/* The cases in waiting_cases.c, which need take_charge. */
void waiter_sleeps(void);
void timed_waiter_sleeps(void);
void waiter_sleeps_beside_a_busy_holder(void); /* on two CPUs */
void waiter_does_not_yield(void);
void waiter_is_in_the_queue(void);
void woken_under_the_guard(void);
void served_by_priority_and_arrival(void);
void newcomer_cannot_overtake(void);
void try_never_sleeps(void);
void waiter_times_out(void);
void waiters_are_killed(void);
void given_just_after_a_kill(void);
void given_just_after_a_deadline(void);
void given_just_before_a_kill(void);
void given_just_before_a_deadline(void);

/* The cases in racing_cases.c, for a baton that is kept, on two CPUs. */
void take_races_with_give(void);
void two_take_at_once(void);
void crowd_takes_turns(void);
void kill_races_with_give(void);
void deadline_races_with_give(void);

/* The mutex and the condition variable that a test works on. */
#pragma once

#include "support/waiters.h"
#include "sync/condvar.h"

static struct mutex mutex;
static struct condvar changed;

static inline enum wait_result take_mutex(struct wait_limit limit)
{
    enum wait_result result = mutex_acquire(&mutex, limit);
    RULE(mutex_held_by_me(&mutex) == (result == WAIT_OK),
         "mutex_acquire returned %s to a thread that %s the owner", result_name(result),
         result == WAIT_OK ? "is not" : "is");
    return result;
}

static inline void lock(void)
{
    EXPECT_OK(take_mutex(WAIT_FOREVER));
}

static inline void unlock(void)
{
    mutex_release(&mutex);
    RULE(!mutex_held_by_me(&mutex), "a thread is still the owner after mutex_release");
}

/* The baton is the mutex. */
static inline void hold_mutex(void)
{
    mutex_init(&mutex, "mutex");
    lock();
    baton =
        (struct baton){"mutex_acquire", "mutex_release", take_mutex, unlock, &mutex.waiters, true};
}

static inline enum wait_result wait_for_change(struct wait_limit limit)
{
    enum wait_result result = condvar_wait(&changed, &mutex, limit);
    RULE(mutex_held_by_me(&mutex), "condvar_wait returned %s without the mutex",
         result_name(result));
    return result;
}

static inline enum wait_result lock_and_wait(struct wait_limit limit)
{
    lock();
    enum wait_result result = wait_for_change(limit);
    unlock();
    return result;
}

static inline void wait_twice(void)
{
    lock();
    EXPECT_OK(wait_for_change(WAIT_FOREVER));
    wait_for_change(WAIT_FOREVER);
    RULE(false, "one broadcast ended two waits of the same thread");
}

static inline void signal_change(void)
{
    condvar_signal(&changed);
}

static inline void broadcast_change(void)
{
    condvar_broadcast(&changed);
}

/* Each waiter has two reasons to give up, and its limit lets only one of them count. */
static inline void limit_says_why_it_ended(void)
{
    struct waiter *killed =
        start_waiter("killed", 1, (struct wait_limit){clock_now() + 1000 * SECOND, WAIT_KILLABLE});
    struct waiter *cancelled =
        start_waiter("cancelled", 1, (struct wait_limit){DEADLINE_NEVER, WAIT_CANCELLABLE});
    struct waiter *impatient = start_waiter("not killable", 1, FROM_NOW(SOON));
    thread_stop(killed->thread, WAIT_KILLABLE);
    thread_stop(cancelled->thread, WAIT_KILLABLE);
    thread_stop(cancelled->thread, WAIT_CANCELLABLE);
    thread_stop(impatient->thread, WAIT_KILLABLE);
    thread_sleep(FROM_NOW(2 * SOON));
    expect_result(killed, WAIT_KILLED);
    expect_result(cancelled, WAIT_CANCELLED);
    expect_result(impatient, WAIT_TIMED_OUT);
}

/* The baton is a signal. */
static inline void make_condvar(void)
{
    mutex_init(&mutex, "mutex");
    condvar_init(&changed, "changed");
    baton = (struct baton){"condvar_wait", "condvar_signal", lock_and_wait,
                           signal_change,  &changed.waiters, false};
}

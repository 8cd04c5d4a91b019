/* Follows each participant in and out, and checks exclusion, order, progress and bounded waiting.
 *
 * A thread may be stopped for any time between a step of its algorithm and its next word to the
 * observer. So each check uses only what is certain, and none depends on the time.
 */
#include "baton/observe_internal.h"
#include <limits.h>

/* The first look may be stale, and an algorithm may need a few more. None needs this many. */
enum { SWEEPS_PER_WAITER = 20 };

/* A proof has no clock. */
static uint64_t now(void)
{
    return __baton_program.proving ? 0 : system_call(SYS_clock, CLOCK_SINCE_BOOT);
}

/* Each figure multiplies the states of a proof. */
static bool keeps_figures(const struct observer *observer)
{
    return !(observer->needs_no_figures && __baton_program.proving);
}

static bool counts_overtaking(const struct observer *observer)
{
    return keeps_figures(observer) || observer->overtaking_limit != INT_MAX;
}

static void expect_phase(const struct participant *self, bool expected, const char *call)
{
    static const char *const phases[] = {"at rest", "waiting", "inside", "on its way out"};
    if (!expected)
        __baton_observer_misused("%s called %s while %s", self->name, call, phases[self->phase]);
}

/* Whether the waiter is asleep on one of the program's own objects at this moment. */
static bool is_held_up(const struct participant *waiter)
{
    struct thread_schedule schedule = {0};
    return system_call(SYS_thread_get_schedule, waiter->thread, &schedule) == 0 && schedule.held_up;
}

static bool excludes(struct observer *observer, int who, int other)
{
    return observer->capacity == 1 || (*relation(observer, who, other) & APART);
}

static bool is_waiting_rival(struct observer *observer, int who, int other)
{
    return other != who && observer->participants[other].phase == WAITING &&
           (observer->capacity > 0 || excludes(observer, who, other));
}

/* One who has asked may not have reached the queue yet, and passing it is no overtaking. */
static void note_who_is_in_line(struct observer *observer, int who)
{
    for (int other = 0; other < observer->count; other++) {
        struct participant *waiter = &observer->participants[other];
        if (is_waiting_rival(observer, who, other) && !waiter->in_line && is_held_up(waiter))
            waiter->in_line = true;
        if (is_waiting_rival(observer, who, other) && waiter->in_line)
            *relation(observer, who, other) |= BEHIND;
    }
}

static bool overtakes(struct observer *observer, int who, int other)
{
    const struct participant *waiter = &observer->participants[other];
    if (!is_waiting_rival(observer, who, other) || !(*relation(observer, who, other) & BEHIND))
        return false;
    /* A waiter that is awake may have been let in and not have said so yet, unless the two
     * exclude each other. Even then, one that was woken is only slow: it is not being kept out. */
    return (waiter->retrying && excludes(observer, who, other)) || is_held_up(waiter);
}

static void check_bounded_waiting(struct observer *observer, int who)
{
    for (int other = 0; other < observer->count; other++) {
        struct participant *waiter = &observer->participants[other];
        if (!overtakes(observer, who, other))
            continue;
        if (++waiter->overtaken > waiter->figures.worst_overtaking && keeps_figures(observer))
            waiter->figures.worst_overtaking = waiter->overtaken;
        if (waiter->overtaken > observer->overtaking_limit)
            __baton_rule_broken("bounded waiting: %s was overtaken %d time%s in one wait for %s, "
                                "last by %s, and the limit is %d",
                                waiter->name, waiter->overtaken, waiter->overtaken > 1 ? "s" : "",
                                observer->place, observer->participants[who].name,
                                observer->overtaking_limit);
    }
}

static void check_entry(struct observer *observer, int who)
{
    const struct participant *self = &observer->participants[who];
    for (int i = 0; i < observer->count; i++) {
        const struct participant *other = &observer->participants[i];
        if (other->phase == INSIDE && excludes(observer, who, i))
            __baton_rule_broken("mutual exclusion: %s entered %s while %s was inside", self->name,
                                observer->place, other->name);
        if ((*relation(observer, who, i) & FOLLOWS) && other->exits <= self->figures.entries)
            __baton_rule_broken("order: %s entered %s before %s had finished its turn %ld",
                                self->name, observer->place, other->name,
                                self->figures.entries + 1);
    }
    if (observer->capacity > 0 && observer->inside == observer->capacity)
        __baton_rule_broken("at most %d inside: %s entered %s when it was full", observer->capacity,
                            self->name, observer->place);
}

static void forget_wait(struct observer *observer, int who)
{
    struct participant *self = &observer->participants[who];
    self->in_line = self->retrying = self->retried_in_sweep = false;
    self->overtaken = 0;
    for (int other = 0; other < observer->count; other++) {
        *relation(observer, who, other) &= ~BEHIND;
        *relation(observer, other, who) &= ~BEHIND;
    }
}

static void change_phase(struct observer *observer, struct participant *self, enum phase phase)
{
    if (self->phase != phase)
        observer->sweeps = 0;
    if (self->phase == WAITING)
        forget_wait(observer, (int)(self - observer->participants));
    self->phase = phase;
}

/* Returns how many wait, if each has retried in this sweep and all the others are at rest. */
static int finish_sweep(struct observer *observer)
{
    int waiters = 0;
    for (int i = 0; i < observer->count; i++) {
        const struct participant *one = &observer->participants[i];
        if (one->phase == WAITING && one->retried_in_sweep)
            waiters++;
        else if (one->phase != RESTING)
            return 0;
    }
    for (int i = 0; i < observer->count; i++)
        observer->participants[i].retried_in_sweep = false;
    observer->sweeps++;
    return waiters;
}

/* Retries alone prove nothing, since the waiter who could enter may be stopped. Sweeps do. */
static void check_progress(struct observer *observer, struct participant *self)
{
    self->retried_in_sweep = true;
    int waiters = finish_sweep(observer);
    if (waiters == 0 || observer->sweeps <= SWEEPS_PER_WAITER * waiters)
        return;
    if (waiters == 1)
        __baton_rule_broken("progress: %s is kept out of %s, though nobody else is inside or "
                            "trying to enter",
                            self->name, observer->place);
    __baton_rule_broken("progress: %s and %d other%s keep trying to enter %s, but nobody is "
                        "inside and nobody gets in",
                        self->name, waiters - 1, waiters > 2 ? "s" : "", observer->place);
}

static void count_entry(struct observer *observer, struct participant *self)
{
    struct observer_figures *figures = &self->figures;
    figures->entries++;
    if (observer->inside > figures->most_inside && keeps_figures(observer))
        figures->most_inside = observer->inside;
    if (self->phase == WAITING) {
        uint64_t wait = now() - self->since;
        if (wait > figures->longest_wait)
            figures->longest_wait = wait;
    }
}

PUBLIC void observe_request(struct observer *observer, int who)
{
    struct participant *self = __baton_observer_lock(observer, who);
    expect_phase(self, self->phase == RESTING || self->phase == LEAVING, __func__);
    if (counts_overtaking(observer))
        note_who_is_in_line(observer, who);

    change_phase(observer, self, WAITING);
    self->thread = (int)system_call(SYS_thread_id);
    self->since = now();
    __baton_silent_release(&observer->lock);
}

PUBLIC void observe_retry(struct observer *observer, int who)
{
    struct participant *self = __baton_observer_lock(observer, who);
    expect_phase(self, self->phase == WAITING, __func__);
    self->retrying = true;
    self->in_line = true;
    if (observer->needs_progress)
        check_progress(observer, self);
    __baton_silent_release(&observer->lock);
    system_call(SYS_yield);
}

PUBLIC void observe_enter(struct observer *observer, int who)
{
    struct participant *self = __baton_observer_lock(observer, who);
    expect_phase(self, self->phase != INSIDE, __func__);
    check_entry(observer, who);
    if (self->phase == WAITING)
        check_bounded_waiting(observer, who);
    observer->inside++;
    count_entry(observer, self);
    change_phase(observer, self, INSIDE);
    __baton_silent_release(&observer->lock);
}

PUBLIC void observe_leave(struct observer *observer, int who)
{
    struct participant *self = __baton_observer_lock(observer, who);
    expect_phase(self, self->phase == INSIDE, __func__);
    change_phase(observer, self, LEAVING);
    self->exits++;
    observer->inside--;
    __baton_silent_release(&observer->lock);
}

PUBLIC void observe_rest(struct observer *observer, int who)
{
    struct participant *self = __baton_observer_lock(observer, who);
    expect_phase(self, self->phase != INSIDE, __func__);
    change_phase(observer, self, RESTING);
    __baton_silent_release(&observer->lock);
}

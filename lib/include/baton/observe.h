/* An observer holds a concurrent program to the rules that the program states.
 *
 * It watches one place, such as a critical section, and a fixed set of participants, numbered from
 * 0. A participant is a thread or a process; create the observer before they start. Each tells the
 * observer what it does:
 *
 *     observe_request(observer, i);
 *     ...entry section, with observe_retry(observer, i) in any busy-waiting loop...
 *     observe_enter(observer, i);
 *     ...critical section...
 *     observe_leave(observer, i);
 *     ...exit section...
 *     observe_rest(observer, i);
 *
 * A broken rule, like a call that makes no sense, is reported in one sentence and ends every
 * process of the program as abort() would. No call here synchronizes the program: an observer
 * hides no race.
 */
#pragma once

#include <stdint.h>

struct observer;

enum {
    OBSERVE_EVERYONE = -1,
    OBSERVE_PARTICIPANT_LIMIT = 1024,
    OBSERVE_ITEM_LIMIT = 2048, /* items sent and not yet received */
};

/* Setting up. Reports use the names: `place` as in "the critical section". */

struct observer *observer_create(const char *place, int participants);
void observer_name(struct observer *observer, int who, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Call once the participants have finished. Rule: every item that was sent has been received. */
void observer_destroy(struct observer *observer);

/* Rules. A new observer has none of these; state them before the participants start. */

/* At most `count` are inside together. Mutual exclusion is a count of 1. */
void observer_require_at_most(struct observer *observer, int count);
/* These two are never inside together. `other` may be OBSERVE_EVERYONE, as for a writer. */
void observer_require_apart(struct observer *observer, int who, int other);
/* `second` enters for the nth time only after `first` has left for the nth time. */
void observer_require_order(struct observer *observer, int first, int second);
/* The waiters do not all go on retrying while everyone else rests. A participant may also state
 * this rule later, from the moment when it should hold. */
void observer_require_progress(struct observer *observer);
/* No waiter is overtaken more than `overtakings` times in one wait; 0 is first come, first served.
 * A waiter is in line once it has blocked or retried, and is overtaken by each rival that asks
 * later and enters first. Rivals are those whom the at-most and apart rules set against it. */
void observer_require_bounded_waiting(struct observer *observer, int overtakings);

/* Events. Only enter and leave are needed to check who is inside, and in what order. */

/* `who` wants to enter. Call it just before the entry section, in the thread that will wait. */
void observe_request(struct observer *observer, int who);
/* `who` found the way barred and will look again. Gives up the CPU, as sched_yield does. */
void observe_retry(struct observer *observer, int who);
void observe_enter(struct observer *observer, int who);
void observe_leave(struct observer *observer, int who);
/* `who` is through its exit section, or has given up waiting. Everyone starts at rest. */
void observe_rest(struct observer *observer, int who);

/* Call send before handing an item over, and receive after taking it. Items on their way must
 * differ. Rule: each arrives once, and nobody gets one sender's items out of order. */
void observe_send(struct observer *observer, int who, long item);
void observe_receive(struct observer *observer, int who, long item);

/* Waits until `count` callers are here. Rule: they all arrive. Meeting while inside proves that
 * the program lets so many in together. An observer holds one meeting at a time. */
void observe_meeting(struct observer *observer, int count);

/* A rule of the program's own. Unless it `holds`, the formatted sentence is reported. */
void observe_that(int holds, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Pacing, for a test that directs its threads move by move. */

/* Sleeps until every other thread of the program has ended, or is asleep with no time-out. So it
 * never returns while one spins or polls. Do not call it during a meeting. */
void observe_quiet(void);

/* A cue counts like a semaphore, but orders nothing. All zero bytes are a cue not yet given. */
struct observer_cue {
    uint32_t __given;
};

void observe_give_cue(struct observer_cue *cue);
void observe_await_cue(struct observer_cue *cue);

/* Figures. */

struct observer_figures {
    const char *name; /* valid until the observer is destroyed */
    long entries;
    uint64_t longest_wait; /* nanoseconds from a request to its entry */
    int worst_overtaking;  /* in one wait */
    int most_inside;       /* the most that were inside together as it entered, itself included */
};

/* For OBSERVE_EVERYONE: the sum of the entries, and the greatest of each other figure. */
struct observer_figures observer_figures(struct observer *observer, int who);

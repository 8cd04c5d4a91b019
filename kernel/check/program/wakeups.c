/* Ends condition waits for no reason, and reorders queues. */
#include "check/program/wakeups.h"
#include "base/report.h"
#include "check/engine/random.h"
#include "check/program/program_log.h"
#include "debug/call_table.h"
#include "ipc/object.h"
#include "proc/address_space.h"
#include "proc/user_thread.h"

/* The first schedules have no spurious wake-up, so that a bug which needs none is found without. */
enum { PLAIN_SCHEDULES = 100, SPURIOUS_LIMIT = 3 };

static uint64_t search_seed;
static bool tries_spurious, tries_any_order;

/* For the present trial. */
static uint64_t random;
static int spurious_wanted, spurious_count, overtaking_count;
static unsigned spurious_odds, overtaking_odds; /* once in so many chances; 0 for never */

void wakeups_init(uint64_t seed)
{
    search_seed = seed;
    tries_spurious = !trial.has_format1_rules && setting_number("spurious", 1) != 0;
    tries_any_order = !trial.has_format1_rules && setting_number("any_order", 0) != 0;
}

void wakeups_reset(void)
{
    spurious_count = overtaking_count = 0;
}

/* The program's object in whose queue the actor sleeps, or NULL. */
static struct kernel_object *awaited_by(const struct actor *actor)
{
    if (actor->thread == NULL || actor->thread->wait.queue == NULL || actor->inside_library)
        return NULL;
    const struct object_use *use = object_waited_on(actor->thread);
    return use != NULL && use->object->queue == actor->thread->wait.queue ? use->object : NULL;
}

bool wakeups_allow(struct choice choice)
{
    const struct kernel_object *object = awaited_by(choice.actor);
    if (object == NULL)
        return false;
    if (choice.alternative == ALTERNATIVE_WAKES_SPURIOUSLY)
        return object->kind == OBJECT_CONDVAR;
    const struct thread *waiter = choice.actor->thread;
    const struct thread *first = wait_queue_first(waiter->wait.queue); /* nobody else runs */
    return choice.alternative == ALTERNATIVE_OVERTAKES && object->kind <= OBJECT_CONDVAR &&
           waiter != first && waiter->priority == first->priority;
}

static void log_step(struct actor *actor, const char *phrase)
{
    struct step *step = program_log_add(actor);
    step->operation.kind = OPERATION_CALL;
    step->phrase = phrase;
    step->pending = true; /* its call has no result yet */
    step->is_alternative = true;
}

void wakeups_take(struct choice choice)
{
    struct thread *waiter = choice.actor->thread;
    struct wait_queue *queue = waiter->wait.queue;
    struct spinlock *guard = waiter->wait.guard;
    spinlock_acquire(guard);
    if (choice.alternative == ALTERNATIVE_WAKES_SPURIOUSLY) {
        spurious_count++;
        log_step(choice.actor, "wakes spuriously");
        wait_queue_wake(queue, waiter);
    } else {
        overtaking_count++;
        log_step(choice.actor, "overtakes in the queue");
        list_remove(&queue->waiters, &waiter->wait.link);
        list_insert_after(&queue->waiters, NULL, &waiter->wait.link);
    }
    spinlock_release(guard);
}

void wakeups_begin(long schedule, long schedules, long choices)
{
    random = mix(~search_seed, schedule);
    bool is_late = schedule >= PLAIN_SCHEDULES || schedule >= (schedules + 1) / 2;
    bool has_spurious = tries_spurious && is_late && schedule % 2 == 0;
    spurious_wanted = has_spurious ? 1 + (int)random_below(&random, SPURIOUS_LIMIT) : 0;
    /* Soon after a wait begins, or anywhere in the schedule. */
    spurious_odds = 1 + random_below(&random, random_below(&random, 2) == 0 ? 4 : choices + 1);
    overtaking_odds = tries_any_order && schedule > 0 ? 1u << random_below(&random, 4) : 0;
}

/* One of those for whom the alternative is open, in the queue of `word` unless that is NULL. */
static struct actor *pick_waiter(enum alternative alternative, const void *word)
{
    struct actor *chosen = NULL;
    for (int i = FIRST_ACTOR, count = 0; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        if (wakeups_allow((struct choice){actor, alternative}) &&
            (word == NULL || awaited_by(actor)->word == word) &&
            random_below(&random, ++count) == 0)
            chosen = actor;
    }
    return chosen;
}

struct actor *wakeups_pick_spurious(void)
{
    if (spurious_count >= spurious_wanted || random_below(&random, spurious_odds) != 0)
        return NULL;
    return pick_waiter(ALTERNATIVE_WAKES_SPURIOUSLY, NULL);
}

/* The address of the object that the actor's next step will post, signal or unlock, or 0. */
static user_address released_by(const struct actor *actor)
{
    if (!actor->parked || actor->next.kind != OPERATION_CALL)
        return 0;
    if (actor->next.call == SYS_condvar_wait)
        return actor->arguments[1];
    return call_numbered(actor->next.call)->traits & CALL_RELEASES ? actor->next.address : 0;
}

struct actor *wakeups_pick_overtaker(const struct actor *next)
{
    if (overtaking_odds == 0 || released_by(next) == 0 ||
        random_below(&random, overtaking_odds) != 0)
        return NULL;
    const void *word = address_space_peek(next->thread->user->space, released_by(next));
    return word != NULL ? pick_waiter(ALTERNATIVE_OVERTAKES, word) : NULL;
}

void wakeups_report(void)
{
    if (spurious_count > 0) {
        report_line(
            "In this schedule pthread_cond_wait returns with no signal: a spurious wake-up. "
            "POSIX allows it,");
        report_line(
            "as ruling it out would slow every wait. Test the condition again: use `while`, "
            "not `if`.");
    }
    if (overtaking_count > 0)
        report_line("In this schedule a waiter is woken before one that came earlier, as POSIX "
                    "allows (--any-order).");
}

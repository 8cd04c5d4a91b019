/* Runs the threads of a test, and checks their priorities. */
#include "stage.h"
#include "base/report.h"
#include "sync/semaphore.h"
#include <stdarg.h>
#include <stdio.h>

enum { STORY_LIMIT = 56, LINE_SIZE = 64 };

enum order { ACQUIRE, RELEASE, SET_OWN_PRIORITY, PERFORM };

static struct actor {
    struct thread *thread;
    int priority; /* its own */
    struct semaphore has_order;
    bool is_busy, meets_first;
    enum order order;
    int mutex;
    struct wait_limit limit;
    action *function;
} actors[ACTOR_LIMIT];
static int actor_count;

struct mutex mutexes[MUTEX_LIMIT];
action *await_cue = meet;

static char story[STORY_LIMIT][LINE_SIZE];
static int story_length;

void tell(const char *format, ...)
{
    EXPECT(story_length < STORY_LIMIT);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(story[story_length++], LINE_SIZE, format, arguments);
    va_end(arguments);
}

/* They count as a program's, so that they may be taken in any order. */
void open_stage(void)
{
    for (int i = 0; i < MUTEX_LIMIT; i++) {
        mutex_init(&mutexes[i], "on stage");
        mutexes[i].for_program = true;
    }
    take_charge();
}

struct thread *thread_of(int actor)
{
    return actors[actor].thread;
}

int owner_of(int mutex)
{
    for (int actor = 0; actor < actor_count; actor++) {
        if (mutexes[mutex].owner == thread_of(actor))
            return actor;
    }
    return NOBODY;
}

int awaited_by(int actor)
{
    return actors[actor].is_busy && actors[actor].order == ACQUIRE ? actors[actor].mutex : NOBODY;
}

/* False if some threads wait in a ring, where no priority is promised. */
static bool work_out_dues(int dues[ACTOR_LIMIT])
{
    for (int donor = 0; donor < actor_count; donor++) {
        int actor = donor, lent = actors[donor].priority;
        for (int links = 0; actor != NOBODY; links++) {
            if (links == actor_count)
                return false;
            if (dues[actor] < lent)
                dues[actor] = lent;
            int mutex = awaited_by(actor);
            if (mutex == NOBODY)
                break;
            if (mutexes[mutex].donation.withheld)
                lent = 0;
            actor = owner_of(mutex);
        }
    }
    return true;
}

static void compare_priority(int actor, int due)
{
    int priority = thread_of(actor)->priority;
    if (priority == due)
        return;
    report_begin();
    for (int i = 0; i < story_length; i++)
        report_line("  %s", story[i]);
    RULE(false, "after that, thread %c has priority %d, and is due %d", 'A' + actor, priority, due);
}

/* How often they have fallen asleep, or 0 if one is awake. */
static uint64_t count_sleeps(void)
{
    uint64_t sleeps = 0;
    for (int actor = 0; actor < actor_count; actor++) {
        if (!is_blocked(thread_of(actor)))
            return 0;
        sleeps += thread_of(actor)->sleeps;
    }
    return sleeps;
}

/* One thread may wake another that has been looked at already, so this takes two looks. */
static bool all_sleep(void)
{
    uint64_t sleeps = count_sleeps();
    return sleeps != 0 && count_sleeps() == sleeps;
}

void check_stage(void)
{
    int dues[ACTOR_LIMIT] = {0};
    /* The naps grow, so that the others get to run however fast the checker makes time pass. */
    for (uint64_t nap = MILLISECOND; !all_sleep(); nap += nap / 2)
        thread_sleep(FROM_NOW(nap));
    if (!work_out_dues(dues))
        return;
    for (int actor = 0; actor < actor_count; actor++)
        compare_priority(actor, dues[actor]);
}

static void carry_out(const struct actor *self)
{
    switch (self->order) {
    case ACQUIRE:
        mutex_acquire(&mutexes[self->mutex], self->limit);
        atomic_store(&self->thread->stops, 0); /* it lives on after a kill */
        break;
    case RELEASE:
        mutex_release(&mutexes[self->mutex]);
        break;
    case SET_OWN_PRIORITY:
        thread_set_priority(self->thread, self->priority);
        break;
    case PERFORM:
        self->function();
        break;
    }
}

static void act(void *argument)
{
    struct actor *self = argument;
    for (;;) {
        semaphore_wait(&self->has_order, WAIT_FOREVER);
        if (self->meets_first)
            await_cue();
        carry_out(self);
        self->is_busy = false;
    }
}

int enter(int priority)
{
    EXPECT(actor_count < ACTOR_LIMIT);
    int number = actor_count++;
    struct actor *actor = &actors[number];
    tell("%c starts with priority %d", 'A' + number, priority);
    semaphore_init(&actor->has_order, "an order", 0);
    actor->priority = priority;
    actor->thread = thread_create((char[]){(char)('A' + number), '\0'}, act, actor);
    EXPECT(actor->thread != NULL);
    thread_set_priority(actor->thread, priority);
    thread_start(actor->thread);
    return number;
}

static void give_order(int number, enum order order, int mutex, bool meets_first)
{
    struct actor *actor = &actors[number];
    EXPECT(!actor->is_busy);
    actor->is_busy = true;
    actor->order = order;
    actor->mutex = mutex;
    actor->meets_first = meets_first;
    semaphore_signal(&actor->has_order);
    if (!meets_first)
        check_stage();
}

static void order_to_acquire(int actor, int mutex, uint64_t deadline, bool meets_first)
{
    tell("%c %s mutex %d%s", 'A' + actor, owner_of(mutex) == NOBODY ? "takes" : "waits for", mutex,
         mutexes[mutex].donation.withheld ? ", which is withheld" : "");
    actors[actor].limit = (struct wait_limit){deadline, WAIT_KILLABLE};
    give_order(actor, ACQUIRE, mutex, meets_first);
}

void acquire(int actor, int mutex)
{
    order_to_acquire(actor, mutex, DEADLINE_NEVER, false);
}

void acquire_with_deadline(int actor, int mutex)
{
    order_to_acquire(actor, mutex, clock_now() + 100 * SECOND, false);
}

void begin_to_acquire(int actor, int mutex)
{
    order_to_acquire(actor, mutex, DEADLINE_NEVER, true);
}

static void order_to_release(int actor, int mutex, bool meets_first)
{
    tell("%c releases mutex %d", 'A' + actor, mutex);
    give_order(actor, RELEASE, mutex, meets_first);
}

void release(int actor, int mutex)
{
    order_to_release(actor, mutex, false);
}

void begin_to_release(int actor, int mutex)
{
    order_to_release(actor, mutex, true);
}

void set_priority(int actor, int priority)
{
    tell("%c's priority is set to %d", 'A' + actor, priority);
    actors[actor].priority = priority;
    thread_set_priority(thread_of(actor), priority);
    check_stage();
}

void set_own_priority(int actor, int priority)
{
    tell("%c sets its own priority to %d", 'A' + actor, priority);
    actors[actor].priority = priority;
    give_order(actor, SET_OWN_PRIORITY, NOBODY, false);
}

void kill_wait(int actor)
{
    tell("%c's wait is killed", 'A' + actor);
    thread_stop(thread_of(actor), WAIT_KILLABLE);
    check_stage();
}

void pass_deadlines(void)
{
    tell("the waits that have a deadline time out");
    thread_sleep(FROM_NOW(101 * SECOND));
    check_stage();
}

void assign(int mutex, int actor)
{
    tell("mutex %d is assigned to %c", mutex, 'A' + actor);
    mutex_assign(&mutexes[mutex], thread_of(actor), thread_of(actor)->id);
    check_stage();
}

static void order_to_perform(int actor, action *function, const char *description, bool meets_first)
{
    tell("%c %s", 'A' + actor, description);
    actors[actor].function = function;
    give_order(actor, PERFORM, NOBODY, meets_first);
}

void perform(int actor, action *function, const char *description)
{
    order_to_perform(actor, function, description, false);
}

void begin_to_perform(int actor, action *function, const char *description)
{
    order_to_perform(actor, function, description, true);
}

/* Keeps the latest steps in a ring, and answers questions about them. */
#include "check/program/program_log.h"
#include "base/clock.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include "check/engine/step_log.h"
#include "check/program/calls.h"
#include "check/program/happens_before.h"
#include "debug/snapshot.h"
#include "proc/address_space.h"
#include <stdio.h>
#include <string.h>

enum { RING_SIZE = 1 << 16, PRINTED_LIMIT = 72 };

static struct step_log steps = {.step_size = sizeof(struct step), .capacity = RING_SIZE};

void program_log_init(void)
{
    steps.ring = arena_keep(RING_SIZE * sizeof(struct step));
}

void program_log_reset(void)
{
    steps.count = 0;
}

/* The library makes a named semaphore out of shared memory, whose name has a prefix. */
static void name_shared_memory(struct step *step, const struct actor *actor)
{
    static const char prefix[] = "sem.";
    char given[PLACE_TEXT_SIZE] = "", name[PLACE_TEXT_SIZE + 32];
    snapshot_read(actor->thread->user->space, actor->arguments[0], given, sizeof given - 1);
    bool is_semaphore = strncmp(given, prefix, strlen(prefix)) == 0;
    snprintf(name, sizeof name, "%s \"/%s\"", is_semaphore ? "semaphore" : "shared memory",
             given + (is_semaphore ? strlen(prefix) : 0));
    step->name = program_log_keep_text(name);
    step->phrase = actor->next.call == SYS_shm_open ? "opens %s" : "unlinks %s";
}

struct step *program_log_add_for(const struct actor *actor, const struct operation *operation)
{
    struct step *step = step_log_add(&steps);
    *step = (struct step){.actor = actor,
                          .operation = *operation,
                          .number = trial.steps,
                          .index = steps.count - 1,
                          .time = clock_now()};
    return step;
}

struct step *program_log_add(struct actor *actor)
{
    struct step *step = program_log_add_for(actor, &actor->next);
    if (step->operation.kind < OPERATION_CALL)
        return actor->step = step;

    user_address object = step->operation.address;
    if (object != 0 && object % PAGE_SIZE == 0) /* the shadow will hold the page for us */
        step->object_bytes = address_space_peek(actor->thread->user->space, object);
    if (step->operation.kind == OPERATION_WAKE)
        step->channel = actor->change != 0 ? actor->counted : actor->channel;
    if (step->operation.kind == OPERATION_WAKE && actor->change != 0) {
        step->change = actor->change;
        step->name = actor->counted->name;
    }
    if (step_calls(step, SYS_shm_open) || step_calls(step, SYS_shm_unlink))
        name_shared_memory(step, actor);
    return actor->step = step;
}

const char *program_log_keep_text(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = memcpy(arena_allocate(size), text, size);
    report_clean(copy);
    return copy;
}

void program_log_note_printed(const char *text, size_t size)
{
    const struct actor *self = thread_current()->actor;
    if (self == NULL || !self->in_call)
        return;
    const char *newline = memchr(text, '\n', size);
    size = newline != NULL ? (size_t)(newline - text) : size;
    size = size < PRINTED_LIMIT ? size : PRINTED_LIMIT;
    self->step->printed = memcpy(arena_allocate(size + 1), text, size);
}

void program_log_note_wake(const struct thread *woken)
{
    const struct actor *self = thread_current()->actor, *actor = woken->actor;
    if (self->parked || !self->in_call) /* it only fires the timers, for whoever has the turn */
        return;
    struct step *wait = actor != NULL ? actor->step : NULL;
    if (wait != NULL && wait->is_alternative)
        wait = step_of_wait(wait);
    if (wait != NULL && wait->actor == actor && wait->waker == 0)
        wait->waker = self->step->index;
}

int program_log_pid(const struct actor *actor, const struct site *site)
{
    int any_living = site_image(site, actor->pid);
    for (int i = trial.actor_count - 1; i >= FIRST_ACTOR; i--) {
        const struct actor *other = trial.actors[i];
        if (other->thread == NULL || site_image(other->next.site, site->image) != site->image)
            continue;
        if (other->pid == actor->pid)
            return actor->pid;
        any_living = other->pid;
    }
    return any_living; /* one that runs the same program has the same layout */
}

struct step *program_log_at(long index)
{
    return index >= step_log_oldest(&steps) && index < steps.count ? step_log_at(&steps, index)
                                                                   : NULL;
}

struct step *step_before(const struct step *step)
{
    return program_log_at((step != NULL ? step->index : steps.count) - 1);
}

struct step *step_after(const struct step *step)
{
    return program_log_at(step != NULL ? step->index + 1 : step_log_oldest(&steps));
}

struct step *step_of_before(const struct actor *actor, const struct step *step)
{
    struct step *found = step_before(step);
    while (found != NULL && found->actor != actor)
        found = step_before(found);
    return found;
}

struct step *step_of_after(const struct actor *actor, const struct step *step)
{
    struct step *found = step_after(step);
    while (found != NULL && found->actor != actor)
        found = step_after(found);
    return found;
}

struct step *step_of_wait(const struct step *wake)
{
    struct step *wait = step_of_before(wake->actor, wake);
    while (wait != NULL && wait->is_alternative)
        wait = step_of_before(wake->actor, wait);
    return wait;
}

bool step_reads(const struct step *step)
{
    int kind = step->operation.kind;
    return step->word != NULL && kind != ACCESS_WRITE && kind != ACCESS_STORE &&
           kind != ACCESS_SPIN_UNLOCK;
}

bool step_writes(const struct step *step)
{
    return step->word != NULL && !step->failed;
}

bool steps_overlap(const struct step *one, const struct step *other)
{
    size_t start = one->operation.address % WORD_SIZE;
    size_t other_start = other->operation.address % WORD_SIZE;
    if (one->word == NULL || other->word == NULL)
        return false;
    if (one->word != other->word) { /* a step knows only the first word that it touches */
        if (one->actor->pid != other->actor->pid)
            return false;
        start = one->operation.address;
        other_start = other->operation.address;
    }
    return start < other_start + other->operation.size && other_start < start + one->operation.size;
}

static bool has_trait(const struct step *step, enum call_trait trait)
{
    return step->operation.kind >= OPERATION_CALL && step->channel != NULL &&
           (call_numbered(step->operation.call)->traits & trait);
}

bool step_takes(const struct step *step)
{
    return (has_trait(step, CALL_TAKES) || step->operation.kind == ACCESS_SPIN_LOCK ||
            step->change < 0) &&
           !step->blocked && !step->failed;
}

bool step_drops(const struct step *step)
{
    return has_trait(step, CALL_DROPS) || step->operation.kind == ACCESS_SPIN_UNLOCK ||
           step->change > 0;
}

bool steps_name_one_lock(const struct step *one, const struct step *other)
{
    if (one->change != 0 || other->change != 0)
        return one->channel == other->channel;
    return one->operation.address == other->operation.address;
}

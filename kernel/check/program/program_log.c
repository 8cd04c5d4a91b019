/* Keeps the latest steps in a ring, and picks out those that a person needs to see. */
#include "check/program/program_log.h"
#include "base/clock.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include "check/engine/step_log.h"
#include "check/program/calls.h"
#include "check/program/spin.h"
#include <string.h>

enum { RING_SIZE = 1 << 16, PRINTED_LIMIT = 72 };

/* Of a long stretch by one actor, only both ends are shown; of a long log, only the end. */
enum { STRETCH_HEAD = 4, STRETCH_TAIL = 10, SHOWN_LIMIT = 200, LOOP_SHOWN = 6 };
enum { LAST_STEPS = 4, INTERRUPTED_SHOWN = 3 };

static struct step_log steps = {.step_size = sizeof(struct step), .capacity = RING_SIZE};

static struct step *step_numbered(long number)
{
    return step_log_at(&steps, number);
}

void program_log_init(void)
{
    steps.ring = arena_keep(RING_SIZE * sizeof(struct step));
}

void program_log_reset(void)
{
    steps.count = 0;
}

struct step *program_log_add(struct actor *actor)
{
    struct step *step = step_log_add(&steps);
    *step = (struct step){
        .actor = actor, .operation = actor->next, .number = trial.steps, .time = clock_now()};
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

/* Memory that threads did not compete for is left out, except just before the end. */
static bool is_worth_showing(const struct step *step)
{
    if (step->operation.kind == OPERATION_HANDLER)
        return true;
    if (step->operation.kind >= OPERATION_CALL)
        return !(call_numbered(step->operation.call)->traits & CALL_HIDDEN) &&
               (step->printed == NULL || step->printed[0] != '\0');
    if (step->idle && step->value == step->old_value && trial.verdict != VERDICT_LIVELOCK &&
        step->number + LAST_STEPS <= trial.steps)
        return false;
    if (step->word == NULL || step->word->contested)
        return true;
    bool at_end = trial.verdict == VERDICT_LIVELOCK
                      ? step->number > spin_last_progress()
                      : step->actor == trial.culprit && step->number + LAST_STEPS > trial.steps;
    return !step->on_own_stack && (at_end || step->operation.kind >= ACCESS_LOAD);
}

/* Drops the steps not worth showing, in place, and returns the index after the last one kept. A
 * livelock is shown going round once or twice. */
static long sift(long first)
{
    static int loop_steps[ACTOR_LIMIT];
    memset(loop_steps, 0, sizeof loop_steps);
    long kept = first;
    for (long i = first; i < steps.count; i++) {
        const struct step *step = step_numbered(i);
        bool in_loop = trial.verdict == VERDICT_LIVELOCK && step->number > spin_last_progress();
        if (is_worth_showing(step) && !(in_loop && loop_steps[step->actor->number]++ >= LOOP_SHOWN))
            *step_numbered(kept++) = *step;
    }
    return kept;
}

static long end_of_stretch(long start, long end)
{
    long after = start + 1;
    while (after < end && step_numbered(after)->actor == step_numbered(start)->actor)
        after++;
    return after;
}

static long lines_for(long length)
{
    return length <= STRETCH_HEAD + STRETCH_TAIL + 1 ? length : STRETCH_HEAD + STRETCH_TAIL + 1;
}

static void report_step(const struct step *step, const char *prefix)
{
    char site[SITE_TEXT_SIZE], text[STEP_TEXT_SIZE];
    site_mark(step->operation.site, step->actor->pid, site);
    program_log_word_step(step, text);
    step_log_report_step(step->actor->number, site, prefix, text, step->time);
}

static void report_stretch(long start, long end)
{
    for (long i = start; i < end; i++) {
        if (i == start + STRETCH_HEAD && lines_for(end - start) < end - start) {
            step_log_report_skipped(end - STRETCH_TAIL - i);
            i = end - STRETCH_TAIL;
        }
        report_step(step_numbered(i), "");
    }
}

/* What a thread had not yet done is often the whole explanation. */
static void report_interrupted(void)
{
    int shown = 0;
    for (int i = FIRST_ACTOR; i < trial.actor_count && shown < INTERRUPTED_SHOWN; i++) {
        const struct actor *actor = trial.actors[i];
        int kind = actor->next.kind;
        bool has_words = kind <= ACCESS_SPIN_UNLOCK ||
                         (kind == OPERATION_CALL && (call_numbered(actor->next.call)->traits &
                                                     (CALL_OBJECT | CALL_HIDDEN)) == CALL_OBJECT);
        bool has_moved = actor->last_step > actor->born;
        if (actor->parked && actor != trial.culprit && has_words &&
            (has_moved || trial.actor_count <= 4)) {
            report_step(
                &(struct step){
                    .actor = actor, .operation = actor->next, .time = clock_now(), .pending = true},
                "not yet: ");
            shown++;
        }
    }
}

void program_log_report_steps(void)
{
    long first = step_log_oldest(&steps), end = sift(first), lines = 0;
    for (long i = first; i < end; i = end_of_stretch(i, end))
        lines += lines_for(end_of_stretch(i, end) - i);
    for (; lines > SHOWN_LIMIT; first = end_of_stretch(first, end))
        lines -= lines_for(end_of_stretch(first, end) - first);

    step_log_report_skipped(first);
    for (long i = first; i < end; i = end_of_stretch(i, end))
        report_stretch(i, end_of_stretch(i, end));
    if (trial.verdict != VERDICT_RACE && trial.culprit != NULL)
        report_interrupted();
}

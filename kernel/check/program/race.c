/* Compares each access with the earlier ones to its word. */
#include "check/program/race.h"
#include "check/engine/arena.h"
#include "check/program/handlers.h"
#include "check/program/spin.h"

struct past_access race_sides[2];

static struct past_access *spares;

void race_reset(void)
{
    spares = NULL;
}

static bool happened_before(const struct past_access *past, const struct actor *self)
{
    return past->time <= vector_clock_at(&self->clock, past->actor->number);
}

/* Then whatever races with the past access races with the new one too. */
static bool is_covered_by(const struct past_access *past, const struct past_access *access)
{
    return (past->bytes & ~access->bytes) == 0 && (access->writes || !past->writes) &&
           (past->atomic || !access->atomic);
}

static void meet(struct word *word, const struct past_access *past,
                 const struct past_access *access, bool ordered)
{
    word->contested |= past->step > access->actor->born || access->writes;
    if (ordered)
        return;
    site_note_conflict(past->operation.site, access->operation.site);
    if (races_are_failures && !(past->atomic && access->atomic) && trial.verdict == VERDICT_NONE) {
        race_sides[0] = *past;
        race_sides[1] = *access;
        trial_fail(VERDICT_RACE, access->actor, "takes part in a data race");
    }
}

void race_check(struct actor *self, struct word *word, uint8_t bytes, bool writes, bool atomic)
{
    struct past_access access = {
        .actor = self,
        .time = vector_clock_at(&self->clock, self->number),
        .bytes = bytes,
        .writes = writes,
        .atomic = atomic,
        .in_handler = self->handler_depth > 0,
        .phase = self->phase,
        .step = trial.steps,
        .operation = self->next,
        .locks = self->locks,
    };
    if (word->first_user == NULL)
        word->first_user = self;
    word->shared |= word->first_user != self;

    for (struct past_access **link = &word->accesses, *past; (past = *link) != NULL;) {
        bool ordered = happened_before(past, self);
        bool conflicts = (past->bytes & bytes) && (past->writes || writes);
        if (conflicts && past->actor != self)
            meet(word, past, &access, ordered);
        else if (conflicts && self->phase > 0)
            handlers_compare(word, past, &access);
        if (ordered && is_covered_by(past, &access)) {
            *link = past->next;
            past->next = spares;
            spares = past;
        } else {
            link = &past->next;
        }
    }

    struct past_access *kept = spares != NULL ? spares : arena_allocate(sizeof *kept);
    spares = kept->next;
    *kept = access;
    kept->next = word->accesses;
    word->accesses = kept;
}

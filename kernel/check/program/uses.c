/* Turns each use into happens-before edges, and into the words of a step. */
#include "check/program/uses.h"
#include "check/program/happens_before.h"
#include "check/program/program_log.h"
#include "check/program/trial.h"
#include "debug/call_table.h"

static void name_step(struct actor *self, const struct use *use)
{
    if (use->key != 0)
        channel_note_use(self, channel_named(use->key));
    if (!self->in_call || self->blocked)
        return;
    struct step *step = self->has_named && use->phrase != NULL ? program_log_add(self) : self->step;
    step->channel = use->key != 0 ? channel_named(use->key) : step->channel;
    step->name = program_log_keep_text(use->name);
    step->phrase = use->phrase != NULL ? use->phrase : call_numbered(self->next.call)->phrase;
    self->has_named = true;
}

static void count_step(struct actor *self, int change)
{
    if (!self->in_call || !self->has_named)
        return;
    self->counted = channel_named(self->step->channel->key);
    self->counted->name = self->step->name;
    self->change = self->step->change = change;
}

static void release(struct actor *self, struct channel *channel)
{
    if (self == NULL) {
        uintptr_t process = use_key_of_process(thread_current()->pid);
        vector_clock_join(&channel->clock, &channel_named(process)->clock);
    } else {
        happens_before_release(self, &channel->clock);
        self->has_changed = true;
    }
}

void uses_hear(struct actor *self, const struct use *use)
{
    if (trial.verdict != VERDICT_NONE || trial.actor_count == 0 || thread_current()->pid == 0)
        return;
    if (use->kind == USE_RELEASES) {
        release(self, channel_named(use->key));
    } else if (self == NULL) {
        return;
    } else if (use->kind == USE_ACQUIRES) {
        happens_before_acquire(self, &channel_named(use->key)->clock);
    } else if (use->kind == USE_NAMES) {
        name_step(self, use);
    } else if (use->kind == USE_COUNTS) {
        count_step(self, use->value);
    } else if (self->in_call && self->has_named && !self->blocked) {
        self->step->has_level = true;
        self->step->level = use->value;
    }
}

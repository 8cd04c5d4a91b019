/* Watches for steps that repeat, and for threads that come back to the very same state. */
#include "check/program/spin.h"
#include "check/engine/random.h"
#include "check/program/long_work.h"
#include "check/program/stall.h"
#include "check/program/turns.h"
#include "mem/user_memory.h"
#include "unix/signals/state.h"

/* In steps without progress: when states start to be compared, and when a verdict may follow. */
enum { SUSPICION = 200, WINDOW = 1500, WINDOW_PER_ACTOR = 300 };
enum { RECURRENCES = 4, STATE_WORDS = 256, STATE_FRAMES = 6 };

static long last_progress;

void spin_reset(void)
{
    last_progress = 0;
}

void spin_note_progress(void)
{
    last_progress = trial.steps;
}

void spin_rouse(struct actor *actor)
{
    if (actor_spins(actor))
        actor->repeats = SPIN_REPEATS / 2;
}

/* Sums up the caller's locals. The program is not optimized, so they are all in its frames. A loop
 * that counts never has the same sum twice, and so is never taken for a livelock. */
uint64_t spin_local_state(const struct actor *self)
{
    user_address frame = context_user_frame(&self->thread->context)->rbp, above;
    uint64_t sum = self->next.site->key, word;
    for (int depth = 0;
         depth < STATE_FRAMES && copy_from_user(&above, frame, sizeof above) && above > frame;
         depth++, frame = above) {
        /* Scalars lie at either end of a frame, and a large array in the middle. */
        for (user_address at = frame; at < above && copy_from_user(&word, at, sizeof word);) {
            sum = mix(sum, word);
            at += sizeof word;
            if (at == frame + STATE_WORDS * sizeof word && above - at > STATE_WORDS * sizeof word)
                at = above - STATE_WORDS * sizeof word;
        }
    }
    return sum;
}

/* Keeps one state to compare with, and takes a new one at each power of two until one recurs. */
static void look_for_recurrence(struct actor *self, enum step_nature nature)
{
    if (self->loop.window != last_progress || self->loop.steps == 0) {
        self->loop.window = last_progress;
        self->loop.steps = self->loop.recurrences = 0;
        self->loop.polls = self->loop.sleeps = false;
    }
    uint64_t state = spin_local_state(self);
    self->loop.polls |= nature == STEP_POLLS;
    self->loop.sleeps |= self->next.kind == OPERATION_WAKE && self->blocked;
    if (self->loop.steps++ > 0 && state == self->loop.anchor)
        self->loop.recurrences++;
    else if (self->loop.recurrences == 0 && (self->loop.steps & (self->loop.steps - 1)) == 0)
        self->loop.anchor = state;
}

/* Returns whether the tag is new to the set. If so, it takes the oldest one's place. */
static bool remember(uint32_t set[RECENT_WAYS], uint32_t tag)
{
    for (int way = 0; way < RECENT_WAYS; way++) {
        if (set[way] == tag)
            return false;
    }
    for (int way = RECENT_WAYS - 1; way > 0; way--)
        set[way] = set[way - 1];
    set[0] = tag;
    return true;
}

bool spin_note_step(struct actor *self, uint64_t value, enum step_nature nature, bool alone)
{
    uint64_t hash = mix(self->next.site->key ^ self->next.address << 16, value);
    bool is_new = remember(self->recent[hash % RECENT_SETS], hash >> 32);
    bool yields = self->next.kind >= OPERATION_CALL && self->next.call == SYS_yield;
    if (!is_new) {
        self->repeats =
            yields && self->repeats > 1 ? SPIN_REPEATS : self->repeats + !actor_spins(self);
    } else {
        spin_note_progress();
        if (!alone)
            self->repeats = 0;
    }
    if (trial.steps - last_progress > SUSPICION && trial.steps - last_progress < 64 * WINDOW)
        look_for_recurrence(self, nature);
    if (!trial.has_format1_rules) {
        long_work_note_step(self, hash, nature == STEP_POLLS);
        stall_note_step(self, nature == STEP_POLLS, !alone);
    }
    return is_new;
}

/* As in `while (!stop) sleep(1);`, where a handler sets the flag. */
static bool polls_for_user(const struct actor *actor)
{
    return !trial.has_format1_rules && actor->loop.sleeps &&
           (signals_caught(actor->thread->user->process) & SIGNAL_BIT(SIGINT));
}

void spin_judge(void)
{
    long quiet = trial.steps - last_progress;
    if (quiet < WINDOW || quiet % SUSPICION != 0)
        return;
    bool anyone_polls = false;
    for (int i = 0; i < trial.actor_count; i++) {
        const struct actor *actor = trial.actors[i];
        if (!actor_can_move(actor))
            continue;
        quiet -= WINDOW_PER_ACTOR;
        if (actor->loop.window != last_progress || actor->loop.recurrences < RECURRENCES)
            return;
        anyone_polls |= actor->loop.polls && !polls_for_user(actor);
    }
    if (quiet < WINDOW)
        return;
    trial.is_stalled = !trial.has_format1_rules && stall_is_at_lock(trial.steps - WINDOW);
    if (trial.is_stalled)
        trial_end(VERDICT_DEADLOCK);
    else
        trial_end(anyone_polls && !trial.main_has_ended ? VERDICT_LIVELOCK : VERDICT_CUT);
}

long spin_last_progress(void)
{
    return last_progress;
}

void spin_set_last_progress(long step)
{
    last_progress = step;
}

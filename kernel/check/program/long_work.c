/* Samples the states of a trial, and adds up the signs that it will never end. */
#include "check/program/long_work.h"
#include "check/engine/random.h"
#include "check/program/spin.h"

/* The patience for one trial, and what each kind of step takes from it. */
enum { PATIENCE = 32000000, PRINT_COST = 2000, COMPUTE_COST = 300, WAIT_COST = 30, POLL_COST = 3 };
enum { SAMPLE_PERIOD = 61, SAMPLES_PER_NEW_STATE = 16, STATES_KEPT = 4096, RECENT = 128 };

static long trial_number, cost, samples, new_states;
static int novelty; /* how many of about the last RECENT samples were new, times RECENT */
static uint32_t states[STATES_KEPT];

void long_work_reset(void)
{
    cost = samples = new_states = 0;
    novelty = RECENT * RECENT;
    trial_number++; /* so that no state of an earlier trial is seen again */
}

static int cost_of(const struct actor *self, bool polls)
{
    int call = self->next.call;
    if (self->next.kind == ACCESS_COMPUTE)
        return COMPUTE_COST;
    if (self->next.kind == OPERATION_WAKE && (call == SYS_write || call == SYS_sleep))
        return PRINT_COST;
    if (self->next.kind == OPERATION_WAKE && self->blocked && call != SYS_mutex_acquire)
        return WAIT_COST;
    return polls && actor_spins(self) ? POLL_COST : 0;
}

void long_work_note_step(const struct actor *self, uint64_t hash, bool polls)
{
    cost += cost_of(self, polls);
    if (trial.steps % SAMPLE_PERIOD != 0)
        return;
    uint64_t state = mix(spin_local_state(self), hash + trial_number);
    samples++;
    bool is_new = states[state % STATES_KEPT] != state >> 32;
    new_states += is_new;
    novelty += is_new * RECENT - novelty / RECENT;
    states[state % STATES_KEPT] = state >> 32;
}

bool long_work_goes_on(void)
{
    bool counts = new_states * SAMPLES_PER_NEW_STATE > samples;
    samples = new_states = 0;
    return counts && cost < PATIENCE;
}

bool long_work_is_a_cycle(void)
{
    return novelty * SAMPLES_PER_NEW_STATE < RECENT * RECENT;
}

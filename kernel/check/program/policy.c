/* Chooses who moves next.
 *
 * Actors fall into tiers, and the best tier that has any decides. Within it the strategy's style
 * picks. However unfair that is, nobody waits for ever, and spinners give way to the rest.
 */
#include "check/program/policy.h"
#include "base/panic.h"
#include "check/engine/random.h"
#include "check/engine/strategy.h"
#include "check/program/spin.h"
#include "check/program/store_delays.h"
#include "check/program/turns.h"
#include "check/program/wakeups.h"

enum tier {
    TIER_NONE,
    TIER_FAR_OFF,
    TIER_SPINNING,
    TIER_HELD,
    TIER_ASLEEP,
    TIER_FREE,
    TIER_OVERDUE
};

enum { LONGEST_WAIT = 20000, BURST_LIMIT = 64, HELD_AT_EXIT = HOLD_LIMIT + 1, TOP_RANK = 1 << 30 };

enum { TIMER_REST_DOUBLINGS = 7 };
enum { FAIRNESS_PERIOD = 256 }; /* every so many steps, nothing keeps the overdue from a turn */

static uint64_t search_seed;
static long usual_choices = 1;
static int most_actors = 1;

/* For the present trial. */
static struct {
    long number;
    struct strategy strategy;
    uint64_t random;
    long longest_wait, choices;
    long orders_seen, last_discovery; /* the step at which a conflict came in a new order */
    int opening_index, opening_steps;
    user_address changed; /* what the latest step wrote or signalled, or 0 */
    int actors_seen, timer_steps;
    uint32_t bottom_rank, top_rank;
    int burst;                 /* steps that the latest actor may still take as a spinner */
    struct actor *let_go;      /* by a hold's `until` */
    struct actor *put_off;     /* it was chosen, and a waiter overtook first */
    long arrived[ACTOR_LIMIT]; /* the step after which each actor's arrival was counted */
} now;

void policy_init(uint64_t seed)
{
    search_seed = seed;
    wakeups_init(seed);
    store_delays_init(seed);
}

void policy_begin(long schedule, long schedules, long budget)
{
    now.number = schedule + 1;
    now.strategy = strategy_make(search_seed, schedule, usual_choices, most_actors);
    now.random = now.strategy.seed;
    now.longest_wait = budget / 4 < LONGEST_WAIT ? budget / 4 : LONGEST_WAIT;
    now.choices = now.actors_seen = now.timer_steps = now.burst = 0;
    now.orders_seen = conflict_orders_seen;
    now.last_discovery = now.opening_index = now.opening_steps = 0;
    now.changed = 0;
    now.bottom_rank = DROP_LIMIT;
    now.top_rank = 2u * TOP_RANK;
    now.let_go = now.put_off = NULL;
    wakeups_begin(schedule, schedules, usual_choices);
    store_delays_begin(schedule, usual_choices);
}

void policy_end(void)
{
    usual_choices = now.number == 1 ? now.choices : (3 * usual_choices + now.choices) / 4;
    most_actors = trial.actor_count - 1 > most_actors ? trial.actor_count - 1 : most_actors;
    if (now.last_discovery > 0)
        strategy_remember(&now.strategy, now.last_discovery);
}

static uint32_t random_rank(void)
{
    return DROP_LIMIT + 1 + random_below(&now.random, TOP_RANK);
}

static uint32_t first_rank(const struct actor *actor)
{
    if (now.strategy.style == STYLE_OLDEST_FIRST)
        return TOP_RANK - actor->number;
    if (now.strategy.style == STYLE_NEWEST_FIRST)
        return DROP_LIMIT + 1 + actor->number;
    return random_rank();
}

static void meet_new_actors(void)
{
    for (; now.actors_seen < trial.actor_count; now.actors_seen++) {
        struct actor *actor = trial.actors[now.actors_seen];
        now.arrived[actor->number] = -1;
        actor->rank = first_rank(actor);
    }
}

static bool catches(const struct hold *hold, const struct actor *actor, unsigned arrival)
{
    if (hold->site != actor->next.site)
        return false;
    if (hold->target == HOLD_ONE_ACTOR)
        return hold->which == (unsigned)actor->number;
    return hold->target == HOLD_EVERY ||
           (arrival == hold->which) == (hold->target == HOLD_ONE_ARRIVAL);
}

/* Counts a parked actor's arrival at its site, once, and sees if a hold catches it. */
static void arrive(struct actor *actor)
{
    struct site *site = actor->next.site;
    if (now.arrived[actor->number] == actor->last_step)
        return;
    now.arrived[actor->number] = actor->last_step;
    if (site->trial != now.number)
        site->arrivals = 0;
    site->trial = now.number;
    for (int i = 0; i < now.strategy.hold_count; i++) {
        if (catches(&now.strategy.holds[i], actor, site->arrivals))
            actor->held_by = i + 1;
    }
    if (actor->next.kind == OPERATION_CALL && actor->next.call == SYS_exit &&
        now.strategy.late_exit)
        actor->held_by = HELD_AT_EXIT;
    if (++site->arrivals > site->most_arrivals)
        site->most_arrivals = site->arrivals;
}

/* A periodic alarm could ring at every step, and leave the program none of its own. */
static bool timers_rest(void)
{
    int rest = now.timer_steps < TIMER_REST_DOUBLINGS ? now.timer_steps : TIMER_REST_DOUBLINGS;
    return now.timer_steps > 1 && trial.steps - trial.actors[TIMER_ACTOR]->last_step < 2L << rest;
}

static enum tier tier_of(struct actor *actor)
{
    if (!actor_can_move(actor))
        return TIER_NONE;
    if (actor_is_far_off(actor))
        return trial.steps - spin_last_progress() > QUIET_STEPS ? TIER_SPINNING : TIER_FAR_OFF;
    if (actor->parked)
        arrive(actor);
    if (trial.steps - actor->last_step > now.longest_wait)
        return TIER_OVERDUE;
    if (actor_spins(actor) || (actor->number == TIMER_ACTOR && timers_rest()))
        return TIER_SPINNING;
    if (actor->held_by != 0 || store_delays_hold(actor))
        return TIER_HELD;
    return actor->parked || !now.strategy.patient ? TIER_FREE : TIER_ASLEEP;
}

/* The highest in a tier moves. */
static uint64_t score(const struct actor *actor, enum tier tier, bool switching)
{
    if (tier == TIER_OVERDUE)
        return trial.steps - actor->last_step;
    if (tier == TIER_ASLEEP)
        return DEADLINE_NEVER - actor_deadline(actor);
    if (tier == TIER_HELD)
        return (uint64_t)(HELD_AT_EXIT - actor->held_by) << 32 | actor->rank;
    if (tier == TIER_SPINNING || now.strategy.style == STYLE_WALK)
        return actor == trial.last && !switching && tier == TIER_FREE ? UINT64_MAX : random_rank();
    if (now.strategy.style == STYLE_SITES)
        return mix(now.strategy.seed, actor->next.site->key) << 32 | actor->rank;
    return actor->rank;
}

static void change_ranks(struct actor *last)
{
    now.choices++;
    if (now.strategy.style == STYLE_REDRAW)
        last->rank = random_rank();
    for (int i = 0; i < DROP_LIMIT; i++) {
        if (now.strategy.drops[i] == now.choices)
            last->rank = now.bottom_rank--;
    }
}

static struct actor *pick(void)
{
    bool switching = now.strategy.style == STYLE_WALK &&
                     random_below(&now.random, now.strategy.switch_odds) == 0;
    struct actor *best = NULL;
    enum tier best_tier = TIER_NONE;
    uint64_t best_score = 0;
    for (int i = 0; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        enum tier tier = tier_of(actor);
        if (tier == TIER_NONE || tier < best_tier)
            continue;
        uint64_t points = score(actor, tier, switching);
        if (tier > best_tier || points > best_score) {
            best = actor;
            best_tier = tier;
            best_score = points;
        }
    }
    /* Spinners may need to run a while alone to get out, and the overdue to get anywhere. */
    if (best_tier == TIER_SPINNING || best_tier == TIER_OVERDUE)
        now.burst = (int)random_below(&now.random, 1 + random_below(&now.random, BURST_LIMIT));
    return best;
}

/* If the actor's step is what a hold waits for, one of those that it holds goes next. */
static void trip_holds(const struct actor *actor)
{
    for (int i = 0; i < now.strategy.hold_count; i++) {
        if (now.strategy.holds[i].until != actor->next.site)
            continue;
        for (int other = FIRST_ACTOR; other < trial.actor_count; other++) {
            struct actor *held = trial.actors[other];
            if (held->held_by == i + 1 && held != actor &&
                (now.let_go == NULL || held->rank > now.let_go->rank))
                now.let_go = held;
        }
    }
}

static bool may_go_on(struct actor *last)
{
    if (last == NULL || !actor_can_move(last))
        return false;
    if (now.burst > 0)
        return now.burst-- > 0;
    return last->parked && !last->next.site->matters && !actor_spins(last) &&
           trial.steps % FAIRNESS_PERIOD != 0;
}

static struct choice follow_opening(void)
{
    const struct plan *opening = now.strategy.opening;
    if (opening == NULL || now.opening_index == opening->length)
        return (struct choice){0};
    if (opening->stretches[now.opening_index].alternative == ALTERNATIVE_HURRIES) {
        now.opening_index++; /* the search has seen to that */
        return follow_opening();
    }
    struct stretch stretch = opening->stretches[now.opening_index];
    if (++now.opening_steps == stretch.steps) {
        now.opening_index++;
        now.opening_steps = 0;
    }
    return choice_in(stretch);
}

static user_address changed_by(const struct operation *operation)
{
    bool only_reads = operation->kind == ACCESS_READ || operation->kind == ACCESS_LOAD;
    return operation->site->matters && !only_reads ? operation->address : 0;
}

/* One of the actors that are about to use what has just changed, or NULL. */
static struct actor *chase(void)
{
    struct actor *chosen = NULL;
    if (!now.strategy.chases || now.changed == 0 || random_below(&now.random, 8) == 0)
        return NULL;
    for (int i = FIRST_ACTOR, count = 0; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        if (actor != trial.last && actor->parked && actor->next.address == now.changed &&
            tier_of(actor) >= TIER_FREE && random_below(&now.random, ++count) == 0)
            chosen = actor;
    }
    return chosen;
}

/* Someone who is to go next whatever the style would say, and then keep going; or NULL. */
static struct actor *favourite(void)
{
    struct actor *actor = now.let_go != NULL && actor_can_move(now.let_go) ? now.let_go : NULL;
    if (actor == NULL && trial.steps % FAIRNESS_PERIOD != 0)
        actor = chase();
    if (actor != NULL)
        actor->rank = ++now.top_rank;
    return actor;
}

static struct actor *choose_mover(void)
{
    struct actor *chosen = favourite();
    if (chosen == NULL && may_go_on(trial.last))
        chosen = trial.last;
    if (chosen == NULL) {
        now.burst = 0;
        if (trial.last != NULL)
            change_ranks(trial.last);
        chosen = pick();
    }
    return chosen;
}

static struct choice choose_freely(void)
{
    struct actor *mover = now.put_off, *waiter;
    now.put_off = NULL;
    if (mover != NULL && actor_can_move(mover))
        return (struct choice){.actor = mover};
    if ((waiter = wakeups_pick_spurious()) != NULL) {
        waiter->rank = ++now.top_rank; /* the harm is done if it gets in before the signal */
        return (struct choice){waiter, ALTERNATIVE_WAKES_SPURIOUSLY};
    }
    if ((mover = store_delays_pick_flush()) != NULL)
        return (struct choice){mover, ALTERNATIVE_FLUSHES_STORE};
    mover = choose_mover();
    if ((waiter = wakeups_pick_overtaker(mover)) != NULL) {
        now.put_off = mover;
        return (struct choice){waiter, ALTERNATIVE_OVERTAKES};
    }
    return (struct choice){mover, store_delays_pick_move(mover)};
}

static void note_move(struct actor *chosen)
{
    now.let_go = NULL;
    now.changed = chosen->parked ? changed_by(&chosen->next) : 0;
    now.timer_steps += chosen->number == TIMER_ACTOR;
    chosen->held_by = 0;
    if (chosen->parked)
        trip_holds(chosen);
}

struct choice policy_choose(void)
{
    meet_new_actors();
    if (conflict_orders_seen > now.orders_seen) {
        now.orders_seen = conflict_orders_seen;
        now.last_discovery = trial.steps;
    }
    struct choice choice = follow_opening();
    if (choice.actor == NULL)
        choice = choose_freely();
    ASSERT(choice.actor != NULL);
    if (alternative_is_move(choice.alternative))
        note_move(choice.actor);
    return choice;
}

/* Makes strategies: at random, led by the conflicts seen, and by varying those that found more. */
#include "check/engine/strategy.h"
#include "check/engine/arena.h"
#include "check/engine/random.h"

enum { MEMORY = 64, OPENING_LIMIT = 4096, SITE_SAMPLES = 6 };

static struct strategy remembered[MEMORY];
static struct plan openings[MEMORY];
static long remembered_count;
static long plain_choices; /* how many the first schedule had */

/* Sites in a conflict have earned twice the attention. */
static int attention(const struct site *site)
{
    return (site->times_held + 1) * (site->rival_count > 0 ? 1 : 2);
}

/* The most neglected of a few, so that every site is soon tried. */
static struct site *pick_site(uint64_t *random)
{
    struct site *best = NULL;
    for (int i = 0; i < SITE_SAMPLES; i++) {
        struct site *site = mattering_sites[random_below(random, mattering_count)];
        if (best == NULL || attention(site) < attention(best))
            best = site;
    }
    best->times_held++;
    return best;
}

static struct site *pick_rival(uint64_t *random, const struct site *site)
{
    int count = site->rival_count < RIVAL_LIMIT ? site->rival_count : RIVAL_LIMIT;
    return count > 0 ? site->rivals[random_below(random, count)] : NULL;
}

static struct hold make_hold(uint64_t *random, struct site *site, int actors)
{
    static const enum hold_target targets[] = {HOLD_EVERY,       HOLD_EVERY,       HOLD_EVERY,
                                               HOLD_ONE_ARRIVAL, HOLD_ONE_ARRIVAL, HOLD_ONE_ARRIVAL,
                                               HOLD_ALL_BUT_ONE, HOLD_ONE_ACTOR};
    struct hold hold = {.site = site, .target = targets[random_below(random, 8)]};
    unsigned arrivals = site->most_arrivals > 0 ? site->most_arrivals : 1;
    unsigned place = random_below(random, 4); /* the first and the last are often special */
    hold.which = place == 0 ? 0 : place == 1 ? arrivals - 1 : random_below(random, arrivals);
    if (hold.target == HOLD_ONE_ACTOR)
        hold.which = 1 + random_below(random, actors);
    if (random_below(random, 3) == 0)
        hold.until = pick_rival(random, site);
    return hold;
}

/* A later hold is often at a rival of the one before, so that two windows overlap. */
static void add_hold(uint64_t *random, struct strategy *strategy, int actors)
{
    struct site *site = NULL;
    if (strategy->hold_count > 0 && random_below(random, 3) == 0)
        site = pick_rival(random, strategy->holds[strategy->hold_count - 1].site);
    struct hold hold = make_hold(random, site != NULL ? site : pick_site(random), actors);
    if (strategy->hold_count < HOLD_LIMIT)
        strategy->holds[strategy->hold_count++] = hold;
    else
        strategy->holds[random_below(random, HOLD_LIMIT)] = hold;
}

static struct strategy make_fresh(uint64_t *random, long choices, int actors)
{
    static const enum style styles[] = {STYLE_OLDEST_FIRST, STYLE_NEWEST_FIRST, STYLE_WALK,
                                        STYLE_WALK,         STYLE_PRIORITIES,   STYLE_PRIORITIES,
                                        STYLE_REDRAW,       STYLE_REDRAW,       STYLE_SITES};
    static const int hold_counts[] = {0, 0, 0, 1, 1, 1, 1, 2, 2, 3};
    struct strategy strategy = {.style = styles[random_below(random, 9)]};
    strategy.seed = mix(*random, 1);
    strategy.switch_odds = 1u << 2 * random_below(random, 3);
    strategy.patient = random_below(random, 2) == 0;
    strategy.chases = random_below(random, 4) == 0;
    strategy.late_exit = random_below(random, 4) != 0;
    int drops = strategy.style == STYLE_PRIORITIES ? (int)random_below(random, DROP_LIMIT + 1) : 0;
    for (int i = 0; i < drops; i++)
        strategy.drops[i] = 1 + random_below(random, choices + 1);

    int holds = hold_counts[random_below(random, 10)];
    if (holds == 0 && !strategy.chases && strategy.style <= STYLE_NEWEST_FIRST)
        holds = 1; /* these have no chance in them, and would only repeat themselves */
    while (mattering_count > 0 && strategy.hold_count < holds)
        add_hold(random, &strategy, actors);
    return strategy;
}

/* Most bugs need only one preemption, so each place for one is tried, in a scattered order.
 * Three in four go with the oldest first, for which the number of places is known exactly. */
static struct strategy make_sweep(uint64_t seed, long number, long places)
{
    const long large_prime = 1000003;
    bool newest = number % 4 == 3;
    long index = newest ? number / 4 : number - number / 4;
    return (struct strategy){
        .style = newest ? STYLE_NEWEST_FIRST : STYLE_OLDEST_FIRST,
        .drops = {1 + (long)((seed % places + index * large_prime) % places)},
        .patient = true,
        .late_exit = true,
    };
}

struct strategy strategy_make(uint64_t seed, long schedule, long choices, int actors)
{
    uint64_t random = mix(seed, schedule);
    if (schedule == 0) /* the plainest order first: a bug that shows there is easy to read */
        return (struct strategy){.style = STYLE_OLDEST_FIRST, .patient = true, .late_exit = true};
    if (schedule == 1 || plain_choices == 0)
        plain_choices = choices + 1;
    if (schedule % 4 == 3 && schedule / 4 < 2 * plain_choices)
        return make_sweep(seed, schedule / 4, plain_choices);
    if (remembered_count == 0 || mattering_count == 0 || random_below(&random, 3) != 0)
        return make_fresh(&random, choices, actors);

    unsigned index = random_below(&random, remembered_count < MEMORY ? remembered_count : MEMORY);
    struct strategy varied = remembered[index];
    if (random_below(&random, 3) == 0) {
        add_hold(&random, &varied, actors);
    } else {
        varied = make_fresh(&random, choices, actors);
        varied.opening = &openings[index];
    }
    return varied;
}

void strategy_remember(const struct strategy *strategy, long steps)
{
    long index = remembered_count++ % MEMORY;
    struct plan *opening = &openings[index];
    remembered[index] = *strategy;
    if (opening->stretches == NULL)
        opening->stretches = arena_keep(OPENING_LIMIT * sizeof *opening->stretches);
    opening->length = 0;
    for (int i = 0; i < recorded_plan.length && i < OPENING_LIMIT && steps > 0; i++) {
        struct stretch stretch = recorded_plan.stretches[i];
        stretch.steps = stretch.steps < steps ? stretch.steps : (int)steps;
        steps -= stretch.steps;
        plan_append(opening, stretch);
    }
}

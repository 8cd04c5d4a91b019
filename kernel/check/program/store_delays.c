/* Draws the odds for each schedule, and tosses the coins. */
#include "check/program/store_delays.h"
#include "base/archive.h"
#include "check/engine/random.h"
#include "check/program/spin.h"
#include "check/program/store_buffer.h"

enum { PLAIN_PERIOD = 4 };    /* every so many schedules, no store waits */
enum { LONGEST_DELAY = 400 }; /* in steps */
enum { SPINNER_ODDS = 4, SLOW_FLUSH_ODDS = 12, QUICK_FLUSH_ODDS = 3 };

static uint64_t search_seed;
static bool are_tried;

/* For the present trial. */
static uint64_t random;
static unsigned delay_odds, flush_odds; /* once in so many chances; 0 for never */
static bool holds_drains;

void store_delays_init(uint64_t seed)
{
    search_seed = seed;
    are_tried = !trial.has_format1_rules && setting_number("tso", 0) != 0;
}

bool store_delays_are_tried(void)
{
    return are_tried;
}

static bool chance(unsigned odds)
{
    return odds != 0 && random_below(&random, odds) == 0;
}

void store_delays_begin(long schedule, long choices)
{
    random = mix(mix(search_seed, schedule), ALTERNATIVE_BUFFERS_STORE);
    delay_odds = 1 + random_below(&random, chance(3) ? choices + 1 : 3);
    if (!are_tried || schedule % PLAIN_PERIOD == 0)
        delay_odds = 0;
    flush_odds = chance(2) ? 0 : chance(2) ? SLOW_FLUSH_ODDS : QUICK_FLUSH_ODDS;
    holds_drains = !chance(4);
}

struct actor *store_delays_pick_flush(void)
{
    if (buffered_stores == 0)
        return NULL;
    /* A spinner may be waiting for just that store. */
    bool is_time = chance(actor_spins(trial.last) ? SPINNER_ODDS : flush_odds);
    struct actor *chosen = NULL;
    for (int i = FIRST_ACTOR, count = 0; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        if (store_buffer_allows((struct choice){actor, ALTERNATIVE_FLUSHES_STORE}) &&
            (is_time || trial.steps - store_buffer_oldest(actor) > LONGEST_DELAY) &&
            chance(++count))
            chosen = actor;
    }
    return chosen;
}

/* Once nothing changes any more, the buffers are left to empty, so that a livelock can be seen. */
enum alternative store_delays_pick_move(struct actor *actor)
{
    bool delays = delay_odds != 0 && actor->buffer.count == 0 && actor->next.site->matters &&
                  trial.actor_count > FIRST_ACTOR + 1 &&
                  trial.steps - spin_last_progress() < QUIET_STEPS &&
                  store_buffer_allows((struct choice){actor, ALTERNATIVE_BUFFERS_STORE}) &&
                  chance(delay_odds);
    return delays ? ALTERNATIVE_BUFFERS_STORE : ALTERNATIVE_NONE;
}

bool store_delays_hold(const struct actor *actor)
{
    return holds_drains && actor_awaits_drain(actor);
}

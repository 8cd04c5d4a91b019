/* Gives each schedule one of three ways of choosing, and odds of its own.
 *
 * A random walk switches CPU at any step, often or seldom. But a window of two instructions needs
 * one CPU to stop inside it while another goes a long way. So the second way picks some places in
 * the code, by a salted hash, and holds a CPU that comes to one. Most steps are the scheduler's, so
 * the third way chooses only at central places: the test's variables, which include the primitive
 * under test, and a thread's record of its own wait.
 */
#include "check/cpus/choices.h"
#include "check/cpus/scenario.h"

/* A skip is at most one time slice, so together they leave a deadline of a second alone. */
enum { SKIP_LIMIT = 32 };

/* The second outlasts a mutex's spinning, so that a waiter goes to sleep though the owner runs. */
enum { SHORT_PATIENCE = 2, LONG_PATIENCE = 1100 };

/* A few long waits show all that many would, and each is slow. */
enum { LONG_WAIT_LIMIT = 4 };

enum way { WALK, HOLD_AT_SITES, HOLD_AT_VARIABLES };

/* Each `odds` is the N of "one time in N", or 0 for never. */
static struct {
    enum way way;
    uint64_t random, salt;
    unsigned switch_odds, skip_odds, site_odds;
    unsigned hold_odds, skip_at_site_odds; /* at a chosen site */
    unsigned patience, long_waits, skips_left;
    bool holds_are_firm, woken_go_first;
} policy;

/* The finishing step of the SplitMix64 generator. A lab's few schedules were chosen by the policies
 * that this generator gives its seed, so the engine's would not do. */
static uint64_t mix(uint64_t value)
{
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9;
    value = (value ^ value >> 27) * 0x94d049bb133111eb;
    return value ^ value >> 31;
}

static unsigned scale(uint64_t random, unsigned limit)
{
    return (random >> 32) * limit >> 32;
}

unsigned choices_random(unsigned limit)
{
    return scale(mix(policy.random += 0x9e3779b97f4a7c15), limit);
}

static inline bool one_in(unsigned odds)
{
    return odds != 0 && choices_random(odds) == 0;
}

/* From 2^low to 2^high, each power as likely as the next. */
static unsigned power_of_two(unsigned low, unsigned high)
{
    return 1u << (low + choices_random(high - low + 1));
}

void choices_begin(uint64_t seed, uint64_t number)
{
    policy.random = mix(mix(seed) + number);
    policy.salt = mix(policy.random);
    policy.way = (enum way[]){WALK, HOLD_AT_SITES, HOLD_AT_VARIABLES,
                              HOLD_AT_VARIABLES}[number % CHOICES_ROUND];
    policy.switch_odds = policy.way == WALK ? power_of_two(2, 6) : power_of_two(8, 12);
    policy.site_odds = policy.way == HOLD_AT_SITES ? power_of_two(4, 8) : power_of_two(0, 3);
    policy.hold_odds = policy.site_odds == 1 ? power_of_two(1, 4) : power_of_two(0, 1);
    policy.holds_are_firm = one_in(2);
    policy.woken_go_first = one_in(2);
    policy.skip_odds = one_in(2) ? power_of_two(6, 10) : 0;
    policy.skip_at_site_odds = one_in(2) ? power_of_two(0, 3) : 0;
    policy.patience = one_in(16) ? LONG_PATIENCE : SHORT_PATIENCE;
    policy.skips_left = SKIP_LIMIT;
}

static inline bool holds_at(uintptr_t site, bool is_central)
{
    return (policy.way == HOLD_AT_SITES || (policy.way == HOLD_AT_VARIABLES && is_central)) &&
           scale(mix(site ^ policy.salt), policy.site_odds) == 0 && one_in(policy.hold_odds);
}

struct choice choices_make(uintptr_t site, bool is_central)
{
    struct choice choice = {0};
    choice.switches = one_in(policy.switch_odds);
    choice.skips_time = one_in(policy.skip_odds);
    if (holds_at(site, is_central)) {
        choice.switches = true;
        choice.ends_holds = !policy.holds_are_firm;
        choice.hold = policy.patience * 8 +
                      choices_random(power_of_two(policy.way == HOLD_AT_SITES ? 6 : 8, 12));
        choice.skips_time |= one_in(policy.skip_at_site_odds);
    }
    choice.skips_time &= policy.skips_left > 0;
    policy.skips_left -= choice.skips_time;
    return choice;
}

struct choice choices_after_rousing(uintptr_t site)
{
    if (one_in(2))
        return choices_make(site, true);
    return (struct choice){.switches = true, .ends_holds = true, .hold = power_of_two(7, 10)};
}

struct choice choices_after_unguarded(uintptr_t site)
{
    if (!one_in(3))
        return choices_make(site, false);
    return (struct choice){.switches = true, .ends_holds = true, .hold = power_of_two(9, 12)};
}

void scenario_keep_time(void)
{
    policy.skips_left = 0;
}

bool choices_woken_goes_first(void)
{
    return policy.woken_go_first && !one_in(4);
}

unsigned choices_patience(void)
{
    return policy.patience;
}

void choices_lose_patience(void)
{
    if (++policy.long_waits == LONG_WAIT_LIMIT)
        policy.patience = SHORT_PATIENCE;
}

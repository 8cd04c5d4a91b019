/* Five threads take, release, give up and change priority in an order drawn by lot.
 * Every other story also has a withheld mutex, assignments and rings. */
#include "stage.h"

enum { ACTORS = 5, MUTEXES = 4, MOVES = 45, STORIES = 1000 };

static uint32_t state;
static bool as_programs;

static int draw(int limit)
{
    state = state * 1664525 + 1013904223;
    return (int)(state >> 16) % limit;
}

static bool closes_a_ring(int actor, int mutex)
{
    int owner = owner_of(mutex);
    for (int links = 0; links < ACTORS && owner != NOBODY && owner != actor; links++)
        owner = awaited_by(owner) != NOBODY ? owner_of(awaited_by(owner)) : NOBODY;
    return owner == actor;
}

/* False if the lot fell on something that cannot be done. */
static bool move(void)
{
    int actor = draw(ACTORS), mutex = draw(MUTEXES), lot = draw(8);
    bool waits = awaited_by(actor) != NOBODY;
    if (lot < 2)
        set_priority(actor, 1 + draw(9));
    else if (waits && lot == 2)
        kill_wait(actor);
    else if (!waits && owner_of(mutex) == actor)
        release(actor, mutex);
    else if (!waits && !closes_a_ring(actor, mutex))
        acquire(actor, mutex);
    else if (!waits && as_programs && lot == 3)
        acquire_with_deadline(actor, mutex); /* so that the ring is no deadlock */
    else if (as_programs && lot == 4 && owner_of(mutex) != NOBODY && awaited_by(actor) != mutex)
        assign(mutex, actor);
    else
        return false;
    return true;
}

void test_main(void)
{
    unsigned story = scenario_case(STORIES);
    state = story * 2654435761u;
    as_programs = story % 2 == 1;
    open_stage();
    mutexes[0].donation.withheld = as_programs;
    for (int i = 0; i < ACTORS; i++)
        enter(1 + draw(9));
    for (int moves = 0; moves < MOVES;)
        moves += move();
}

/* Moves vector clocks between actors and channels. */
#include "check/program/happens_before.h"
#include "check/engine/arena.h"
#include "check/engine/random.h"
#include <string.h>

enum { BUCKETS = 251, LOCKS_SHOWN = 8 };

static struct channel *named[BUCKETS];

void happens_before_reset(void)
{
    memset(named, 0, sizeof named);
}

static struct channel *find_or_add(struct channel **list, uintptr_t key)
{
    struct channel *channel = *list;
    while (channel != NULL && channel->key != key)
        channel = channel->next;
    if (channel == NULL) {
        channel = arena_allocate(sizeof *channel);
        *channel = (struct channel){.next = *list, .key = key};
        *list = channel;
    }
    return channel;
}

struct channel *channel_in(struct word *word, user_address address)
{
    return find_or_add(&word->channels, address % WORD_SIZE);
}

struct channel *channel_named(uintptr_t key)
{
    return find_or_add(&named[key % BUCKETS], key);
}

void channel_note_use(const struct actor *actor, struct channel *channel)
{
    if (channel->actor != NULL && channel->actor != actor)
        site_note_conflict(channel->site, actor->next.site);
    channel->actor = actor;
    channel->site = actor->next.site;
}

void happens_before_release(struct actor *actor, struct vector_clock *into)
{
    vector_clock_join(into, &actor->clock);
    vector_clock_tick(&actor->clock, actor->number); /* what it does next is not released */
}

void happens_before_acquire(struct actor *actor, const struct vector_clock *from)
{
    vector_clock_join(&actor->clock, from);
}

void happens_before_start(struct actor *parent, struct actor *child)
{
    if (parent != NULL)
        happens_before_release(parent, &child->clock);
    vector_clock_tick(&child->clock, child->number);
}

static bool acquires(int order)
{
    return order != __ATOMIC_RELAXED && order != __ATOMIC_RELEASE;
}

static bool releases(int order)
{
    return order >= __ATOMIC_RELEASE;
}

void happens_before_atomic_read(struct actor *actor, const struct channel *channel, int order)
{
    vector_clock_join(acquires(order) ? &actor->clock : &actor->unfenced, &channel->clock);
}

/* A release sequence goes on through read-modify-writes, and through its own thread's stores. */
void happens_before_atomic_write(struct actor *actor, struct channel *channel, int order,
                                 bool also_reads)
{
    if (!also_reads && (channel->owner != actor || releases(order)))
        vector_clock_clear(&channel->clock);
    if (!also_reads || releases(order))
        channel->owner = actor;
    if (releases(order))
        happens_before_release(actor, &channel->clock);
    else
        vector_clock_join(&channel->clock, &actor->fenced);
}

void happens_before_store_waits(struct actor *actor, int order, struct vector_clock *released)
{
    vector_clock_clear(released);
    if (releases(order))
        happens_before_release(actor, released);
    else
        vector_clock_join(released, &actor->fenced);
}

void happens_before_store_arrives(const struct actor *actor, struct channel *channel, int order,
                                  const struct vector_clock *released)
{
    if (channel->owner != actor || releases(order))
        vector_clock_clear(&channel->clock);
    channel->owner = actor;
    vector_clock_join(&channel->clock, released);
}

void happens_before_fence(struct actor *actor, int order)
{
    if (acquires(order))
        happens_before_acquire(actor, &actor->unfenced);
    if (releases(order))
        happens_before_release(actor, &actor->fenced);
}

static const struct held *with(user_address lock, const struct held *rest)
{
    struct held *held = arena_allocate(sizeof *held);
    *held = (struct held){lock, rest};
    return held;
}

static const struct held *without(user_address lock, const struct held *list, int depth)
{
    if (list == NULL || depth == LOCKS_SHOWN)
        return NULL;
    if (list->address == lock)
        return list->next;
    const struct held *rest = without(lock, list->next, depth + 1);
    return rest == list->next ? list : with(list->address, rest);
}

void actor_note_taken(struct actor *actor, user_address lock)
{
    /* A loop makes the same few lists again and again, which would use up the arena. */
    const struct held *rest = without(lock, actor->locks, 0);
    const struct held **known = &actor->known_lists[mix(lock, (uintptr_t)rest) % KNOWN_LISTS];
    if (*known == NULL || (*known)->address != lock || (*known)->next != rest)
        *known = with(lock, rest);
    actor->locks = *known;
}

void actor_note_dropped(struct actor *actor, user_address lock)
{
    actor->locks = without(lock, actor->locks, 0);
}

/* The table of sites, which lasts for the whole search. */
#include "check/engine/site.h"
#include "check/engine/arena.h"
#include "check/engine/random.h"
#include <string.h>

enum { TABLE_SIZE = 1 << 16, SITE_LIMIT = TABLE_SIZE / 2, ORDER_BITS = 1 << 18 };

struct site **mattering_sites;
int mattering_count;
long conflict_orders_seen;

static struct site *sites; /* the first stands for no site, and for all beyond the limit */
static int site_count;
static uint16_t *table; /* indexes of sites, by key */
static uint8_t *orders;

static void *keep_zeroed(size_t size)
{
    return memset(arena_keep(size), 0, size);
}

void site_init(void)
{
    sites = arena_keep(SITE_LIMIT * sizeof *sites);
    mattering_sites = arena_keep(SITE_LIMIT * sizeof(struct site *));
    table = keep_zeroed(TABLE_SIZE * sizeof *table);
    orders = keep_zeroed(ORDER_BITS / 8);
    sites[site_count++] = (struct site){0};
}

struct site *site_of_nothing(void)
{
    return sites;
}

static struct site *find_or_add(uint32_t key, const uint32_t code[SITE_DEPTH])
{
    size_t slot = key % TABLE_SIZE;
    while (table[slot] != 0 && sites[table[slot]].key != key)
        slot = (slot + 1) % TABLE_SIZE;
    if (table[slot] == 0 && site_count < SITE_LIMIT) {
        table[slot] = site_count;
        sites[site_count] = (struct site){.key = key};
        memcpy(sites[site_count++].code, code, sizeof sites->code);
    }
    return &sites[table[slot]];
}

struct site *site_at(const uint32_t code[SITE_DEPTH], int depth)
{
    uint64_t key = 0;
    for (int i = 0; i < depth; i++)
        key = key * 0x10001 + code[i];
    return find_or_add(mix(key, 0), code);
}

struct site *site_after(const struct site *site)
{
    struct site *after = find_or_add(mix(site->key, 1), site->code);
    if (after != site_of_nothing())
        after->image = site->image;
    return after;
}

void site_note_matters(struct site *site)
{
    if (!site->matters)
        mattering_sites[mattering_count++] = site;
    site->matters = true;
}

static void add_rival(struct site *site, struct site *rival)
{
    site_note_matters(site);
    site->rivals[site->rival_count++ % RIVAL_LIMIT] = rival;
}

void site_note_conflict(struct site *earlier, struct site *later)
{
    size_t bit = mix(earlier->key, later->key) % ORDER_BITS;
    if (orders[bit / 8] >> bit % 8 & 1)
        return;
    orders[bit / 8] |= 1 << bit % 8;
    conflict_orders_seen++;
    add_rival(earlier, later);
    add_rival(later, earlier);
}

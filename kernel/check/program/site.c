/* The table of sites, which lasts for the whole search. */
#include "check/program/site.h"
#include "base/report.h"
#include "check/program/arena.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include <stdio.h>
#include <string.h>

enum { TABLE_SIZE = 1 << 16, SITE_LIMIT = TABLE_SIZE / 2, ORDER_BITS = 1 << 18 };

struct site **mattering_sites;
int mattering_count;
long conflict_orders_seen;

static struct site *sites; /* the first stands for no site, and for all beyond the limit */
static int site_count;
static uint16_t *table; /* indexes of sites, by key */
static uint8_t *orders;

/* A process runs another program after an exec, so in a report each program has a number of its
 * own, which stands where a pid would. */
enum { FIRST_IMAGE = 900000000, IMAGE_LIMIT = 64 };

static char images[IMAGE_LIMIT][PROGRAM_NAME_SIZE];
static int image_count;

static int image_of_caller(void)
{
    const char *program = process_current()->program;
    int index = 0;
    while (index < image_count && strcmp(images[index], program) != 0)
        index++;
    if (index == IMAGE_LIMIT)
        return 0;
    if (index == image_count)
        strlcpy(images[image_count++], program, sizeof *images);
    return FIRST_IMAGE + index;
}

void site_report_images(void)
{
    for (int index = 0; index < image_count; index++)
        report_record("image %d %s", FIRST_IMAGE + index, images[index]);
}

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
        sites[site_count] = (struct site){.key = key, .image = image_of_caller()};
        memcpy(sites[site_count++].code, code, sizeof sites->code);
    }
    return &sites[table[slot]];
}

struct site *site_of_call(const struct trap_frame *frame, int depth)
{
    uint32_t code[SITE_DEPTH] = {0};
    uint64_t key = 0;
    struct {
        user_address caller_frame, return_address;
    } link = {frame->rbp, 0};
    for (int i = 0;
         i < depth && link.caller_frame != 0 &&
         copy_from_user(&link, link.caller_frame, sizeof link) && link.return_address != 0;
         i++) {
        code[i] = link.return_address - 1;
        key = key * 0x10001 + code[i];
    }
    return find_or_add(mix(key, 0), code);
}

struct site *site_after(const struct site *site)
{
    return find_or_add(mix(site->key, 1), site->code);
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

void site_mark(const struct site *site, int pid, char text[SITE_TEXT_SIZE])
{
    int used =
        snprintf(text, SITE_TEXT_SIZE, "{site %d 0x%x", site_image(site, pid), site->code[0]);
    for (int i = 1; i < SITE_DEPTH && site->code[i] != 0; i++)
        used += snprintf(text + used, SITE_TEXT_SIZE - used, " 0x%x", site->code[i]);
    snprintf(text + used, SITE_TEXT_SIZE - used, "}");
}

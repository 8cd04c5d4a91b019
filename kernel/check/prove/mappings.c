/* Keeps the page tables true to the layout that is loaded. */
#include "check/prove/mappings.h"
#include "arch/trap.h"
#include "arch/x86.h"
#include "check/prove/outcome.h"
#include "check/prove/segments.h"
#include "mem/tlb.h"
#include <string.h>
#include <sys/mman.h>

enum { MAPPING_LIMIT = 256, WINDOW_LIMIT = 40000, LOOKUPS_KEPT = 256 };
enum { GAP = 16 * PAGE_SIZE }; /* as between the kernel's regions, so addresses are the same */

/* An entry of the page tables that is in use. */
static struct window {
    user_address address;
    page_entry *entry;
    struct page_frame *frame;
    int protection;
} * windows;
static int window_count;

static const struct address_space *constants;
static page_entry *root;
static blob layout;

static const struct mapping *first_mapping(void)
{
    return blob_bytes(layout);
}

static size_t mapping_count(void)
{
    return blob_size(layout) / sizeof(struct mapping);
}

const struct mapping *mapping_at(user_address address)
{
    for (const struct mapping *each = first_mapping(); each < first_mapping() + mapping_count();
         each++) {
        if (address < each->end)
            return address >= each->start ? each : NULL;
    }
    return NULL;
}

static bool look_up(user_address page, struct spot *spot)
{
    const struct mapping *mapping = mapping_at(page);
    if (mapping == NULL || mapping->protection == PROT_NONE)
        return false;
    *spot = (struct spot){.place = mapping->shared != 0 ? mapping->shared + (page - mapping->start)
                                                        : page,
                          .shadow = blob_bytes(0),
                          .protection = (int)mapping->protection};
    if (page < USER_MAPPINGS && !(mapping->protection & PROT_WRITE))
        return (spot->byte = address_space_peek(constants, page)) != NULL;
    spot->frame = memory_frame(spot->place);
    spot->byte = spot->frame->bytes;
    spot->shadow = memory_look(shadow_of(spot->place));
    return true;
}

bool mappings_find(user_address address, struct spot *spot)
{
    static struct lookup {
        user_address page;
        blob layout;
        struct spot spot;
    } lookups[LOOKUPS_KEPT];
    size_t offset = address % PAGE_SIZE;
    user_address page = address - offset;
    struct lookup *known = &lookups[(page * 0x9e3779b97f4a7c15 >> 40 ^ layout) % LOOKUPS_KEPT];
    if (known->page != page || known->layout != layout) {
        known->layout = 0;
        if (!look_up(page, &known->spot))
            return false;
        known->page = page;
        known->layout = layout;
    }
    *spot = known->spot;
    if (space_of(spot->place) == 0)
        spot->place = location_in(world.present, page);
    else if (offset_of(spot->place) >= segment_at(spot->place)->size)
        return false;
    spot->place += offset;
    spot->byte += offset;
    spot->shadow += offset / 8;
    return true;
}

void *mappings_change(user_address address, size_t size)
{
    struct spot spot;
    if (address % PAGE_SIZE + size > PAGE_SIZE || !mappings_find(address, &spot) ||
        !(spot.protection & PROT_WRITE))
        return NULL;
    memory_note_change(spot.frame, address % PAGE_SIZE, size);
    return spot.byte;
}

static size_t in_page(user_address address, size_t size)
{
    return size < PAGE_SIZE - address % PAGE_SIZE ? size : PAGE_SIZE - address % PAGE_SIZE;
}

bool mappings_read(user_address address, void *to, size_t size)
{
    struct spot spot;
    for (size_t done = 0; done < size; done += in_page(address + done, size - done)) {
        if (!mappings_find(address + done, &spot))
            return false;
        memcpy((char *)to + done, spot.byte, in_page(address + done, size - done));
    }
    return true;
}

bool mappings_write(user_address address, const void *from, size_t size)
{
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = in_page(address + done, size - done);
        void *to = mappings_change(address + done, piece);
        if (to == NULL)
            return false;
        memcpy(to, (const char *)from + done, piece);
    }
    return true;
}

bool mappings_fault(user_address address, uint64_t error)
{
    struct spot spot;
    address -= address % PAGE_SIZE;
    if ((error & FAULT_PRESENT) || !mappings_find(address, &spot))
        return false;
    page_entry rights = PAGE_USER | (spot.protection & PROT_WRITE ? PAGE_WRITABLE : 0) |
                        (spot.protection & PROT_EXEC ? 0 : PAGE_NO_EXECUTE);
    if (window_count == WINDOW_LIMIT || !paging_map(root, address, spot.byte, rights))
        proof_decline("uses too much memory");
    if (spot.frame != NULL)
        windows[window_count++] =
            (struct window){address, paging_find(root, address), spot.frame, spot.protection};
    return true;
}

void mappings_gather_changes(void)
{
    for (struct window *window = windows; window < windows + window_count; window++) {
        if (*window->entry & PAGE_DIRTY) {
            *window->entry &= ~PAGE_DIRTY;
            flush_tlb_entry(window->address);
            memory_note_change(window->frame, 0, PAGE_SIZE);
        }
    }
}

void mappings_load(blob wanted)
{
    if (layout == wanted)
        return;
    mappings_gather_changes();
    layout = wanted;
    for (struct window *window = windows + window_count - 1; window >= windows; window--) {
        struct spot spot;
        if (mappings_find(window->address, &spot) && spot.frame == window->frame &&
            spot.protection == window->protection)
            continue;
        *window->entry = 0;
        flush_tlb_entry(window->address);
        *window = windows[--window_count];
    }
}

/* Takes out `removed` mappings at an index, and puts in `added` unless that is NULL. */
static blob layout_with(size_t index, size_t removed, const struct mapping *added)
{
    static struct mapping mappings[MAPPING_LIMIT];
    size_t count = index, rest = mapping_count() - index - removed;
    if (added != NULL && mapping_count() == MAPPING_LIMIT)
        proof_decline("has more than %d mappings of memory", MAPPING_LIMIT);
    memcpy(mappings, first_mapping(), index * sizeof *mappings);
    if (added != NULL)
        mappings[count++] = *added;
    memcpy(mappings + count, first_mapping() + index + removed, rest * sizeof *mappings);
    return store_put(SHELF_PARTS, mappings, (count + rest) * sizeof *mappings);
}

long mappings_add(size_t size, int protection, location shared)
{
    struct mapping added = {USER_MAPPINGS, 0, shared, protection};
    size_t index = 0;
    size = page_round_up(size);
    for (; first_mapping()[index].start < added.start + size + GAP; index++) {
        if (first_mapping()[index].end + GAP > added.start)
            added.start = first_mapping()[index].end + GAP;
    }
    added.end = added.start + size;
    mappings_load(world.households[world.present].layout = layout_with(index, 0, &added));
    return (long)added.start;
}

void mappings_remove(const struct mapping *mapping)
{
    size_t size = mapping->end - mapping->start;
    mappings_load(world.households[world.present].layout =
                      layout_with(mapping - first_mapping(), 1, NULL));
    if (mapping->shared == 0) {
        memory_clear(mapping->start, size);
        memory_clear(shadow_of(mapping->start), size / 8);
    }
}

static bool copy_page(page_entry *entry, uintptr_t address, void *unused)
{
    (void)unused;
    memory_write(address, entry_page(*entry), PAGE_SIZE);
    return true;
}

blob mappings_init(const struct image *image)
{
    constants = image->space;
    windows = store_reserve(WINDOW_LIMIT * sizeof *windows);
    list_for_each (region, &image->space->regions, struct region, link) {
        layout = layout_with(mapping_count(), 0,
                             &(struct mapping){region->start, region->end, 0, region->protection});
        if (region->protection & PROT_WRITE)
            paging_visit(image->space->root, region->start, region->end, copy_page, NULL);
    }
    return layout;
}

void mappings_activate(void)
{
    if (root == NULL)
        root = paging_create();
    tlb_load(root);
}

/* The program's writable memory, as a part of a state.
 *
 * A page is a blob that lists 32 chunks, and a bank is a blob that lists pages. One bank has what
 * all processes share, and the other what one process has for itself. The pages that the program
 * really runs on are frames. Loading a bank rewrites only the chunks that differ, and that is also
 * how one process makes way for another: they all use the same frames.
 */
#pragma once

#include "arch/layout.h"
#include "check/prove/store.h"

enum bank { BANK_OWN, BANK_COMMON, BANK_COUNT };

/* A byte's name in every process. The top 16 bits are its space, and the rest an offset in that. */
typedef uint64_t location;
enum { SPACE_SHIFT = 48, FIRST_COMMON_SPACE = 64 }; /* a lower space is a process's own */

static inline location location_in(unsigned space, uint64_t offset)
{
    return (location)space << SPACE_SHIFT | offset;
}

static inline unsigned space_of(location place)
{
    return place >> SPACE_SHIFT;
}

static inline uint64_t offset_of(location place)
{
    return place & ((1ul << SPACE_SHIFT) - 1);
}

/* Each 8-byte word has a byte of shadow, at an offset that no program can use. */
static inline location shadow_of(location place)
{
    return location_in(space_of(place), 1ul << (SPACE_SHIFT - 1) | offset_of(place) / 8);
}

enum { CHUNK_SIZE = 128, CHUNKS = PAGE_SIZE / CHUNK_SIZE };

struct page_frame {
    location start; /* in space 0, if it is in BANK_OWN */
    uint8_t *bytes;
    enum bank bank;
    int index;      /* in its bank */
    uint32_t dirty; /* a bit for each chunk that may have changed */
    struct page_frame *next_dirty, *next_in_bucket;
};

/* Makes a frame of zeros if there is none yet. */
struct page_frame *memory_frame(location place);

void memory_note_change(struct page_frame *frame, size_t offset, size_t size);

/* The bytes must lie in one page. */
const void *memory_look(location place);
void *memory_change(location place, size_t size);

/* These may cross pages. */
void memory_read(location place, void *to, size_t size);
void memory_write(location place, const void *from, size_t size);
void memory_clear(location start, size_t size);

/* What the frames of a bank hold now. */
blob memory_save(enum bank bank);
void memory_load(enum bank bank, blob contents);

/* For looking into a bank that is not loaded. */
int memory_frame_count(enum bank bank);
const struct page_frame *memory_frame_at(enum bank bank, int index);
blob memory_page_in(blob contents, int index);

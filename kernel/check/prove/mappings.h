/* Which of a process's addresses lead where. A layout is a blob of mappings, in order of address.
 * One set of page tables serves every process, and is filled as pages are touched. */
#pragma once

#include "check/prove/world.h"
#include "proc/image.h"

struct mapping {
    user_address start, end;
    location shared; /* of its start, or 0 if it is the process's own */
    uint64_t protection;
};

/* What an address of the present process leads to. */
struct spot {
    location place;
    uint8_t *byte;
    const uint8_t *shadow;    /* of its word */
    struct page_frame *frame; /* NULL for the program's code and constants */
    int protection;
};

/* Copies the image into BANK_OWN, and returns its layout. */
blob mappings_init(const struct image *image);

/* Makes the processor use the page tables of the proof. */
void mappings_activate(void);
void mappings_load(blob layout);

/* Asks the page tables which frames the program has written. */
void mappings_gather_changes(void);

/* False if the program has no right to that access. */
bool mappings_fault(user_address address, uint64_t error);
bool mappings_find(user_address address, struct spot *spot);

/* NULL unless the bytes may be written, and lie in one page. */
void *mappings_change(user_address address, size_t size);

bool mappings_read(user_address address, void *to, size_t size);
bool mappings_write(user_address address, const void *from, size_t size);

/* The mapping that holds the address, or NULL. */
const struct mapping *mapping_at(user_address address);

/* Returns the start of a new mapping. */
long mappings_add(size_t size, int protection, location shared);
void mappings_remove(const struct mapping *mapping);

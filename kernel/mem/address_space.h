/* A process's memory: a list of regions, and the page tables that back them.
 *
 * Functions that return `long` give a negated errno on failure. All may sleep unless they say not.
 */
#pragma once

#include "arch/paging.h"
#include "sync/mutex.h"

enum region_kind {
    REGION_IMAGE,   /* part of the program; what its file does not fill is filled on first use */
    REGION_STACK,   /* filled on first use */
    REGION_PRIVATE, /* filled at once, so running out of memory is an error and not a fault */
    REGION_SHARED,  /* likewise, and fork shares it */
};

struct region {
    struct list_link link;
    user_address start, end;
    int protection; /* PROT_READ and so on */
    enum region_kind kind;
    struct shared_memory *memory; /* where its pages come from, or NULL for fresh ones */
    size_t offset;                /* of its start, in that memory */
};

struct address_space {
    int references;    /* the process's, and one for each CPU that has it loaded */
    struct mutex lock; /* guards the rest */
    page_entry *root;
    struct list regions; /* by address */
};

enum fault_result {
    PAGE_FILLED,
    PAGE_UNMAPPED,
    PAGE_FORBIDDEN,
    PAGE_GUARD,
    PAGE_NO_MEMORY,
    PAGE_PAST_END, /* of the shared memory or file that is mapped there */
};

/* Tells the memory that a region maps, if any, that the region has come (1) or gone (-1). */
void region_count(const struct region *region, int change);

struct address_space *address_space_create(void);
struct address_space *address_space_copy(struct address_space *original);

/* Frees the memory. No thread may be using it. */
void address_space_destroy(struct address_space *space);

/* Loads the space on this CPU. Interrupts must be disabled; it does not sleep. */
void address_space_activate(struct address_space *space);

/* Adds a region with no pages yet, and returns its start. With `start` 0, it finds a place. */
long address_space_reserve(struct address_space *space, user_address start, size_t size,
                           int protection, enum region_kind kind);

/* The same for a region that maps `memory` from `offset`. What lies within the memory's size is
 * filled at once, and the rest on first use if the memory has grown by then. */
long address_space_map(struct address_space *space, user_address start, size_t size, int protection,
                       enum region_kind kind, struct shared_memory *memory, size_t offset);

/* Puts a page in a region, or a fresh one if `page` is NULL, and returns it; NULL on failure. It
 * takes over the caller's reference either way. */
void *address_space_insert(struct address_space *space, user_address address, void *page);

long address_space_unmap(struct address_space *space, user_address start, size_t size);

/* The shared memory that a region maps from exactly `start`, held for the caller, and that region's
 * size; or NULL. */
struct shared_memory *address_space_mapping_at(struct address_space *space, user_address start,
                                               size_t *size);

/* Takes out the pages of `memory` that lie past `size`, so that their next use faults. */
void address_space_forget(struct address_space *space, const struct shared_memory *memory,
                          size_t size);

/* Deals with a page fault, given its error code. */
enum fault_result address_space_fault(struct address_space *space, user_address address,
                                      uint64_t error);

/* The kernel's pointer to a writable byte of the caller's space, with its page held; or NULL. */
void *address_space_pin(struct address_space *space, user_address address);

/* The same for any present byte, with no lock and no hold: only for when the space is still. */
void *address_space_peek(const struct address_space *space, user_address address);

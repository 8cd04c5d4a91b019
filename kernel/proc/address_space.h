/* A process's memory: a list of regions, and the page tables that back them.
 *
 * Functions that return `long` give a negated errno on failure. All may sleep unless they say not.
 */
#pragma once

#include "mem/paging.h"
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
    const struct region_source *source; /* where its pages come from, or NULL for fresh ones */
    struct shared_memory *memory;       /* the source's own */
    size_t offset;                      /* of the region's start, in that memory */
};

struct address_space {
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

struct region_source {
    void (*count)(struct shared_memory *memory,
                  int change); /* a region has come (1) or gone (-1) */
    /* Gives the page for an offset in the memory, with a reference, if the result is PAGE_FILLED.
     */
    enum fault_result (*find_page)(const struct region *region, size_t offset, void **page);
};

/* Calls the `count` of the region's source, if it has one. */
void region_count(const struct region *region, int change);

/* The first region that ends after `address`, or NULL. Needs the space's lock. */
struct region *region_from(const struct address_space *space, user_address address);

struct address_space *address_space_create(void);
struct address_space *address_space_copy(struct address_space *original);

/* Frees the memory. No thread may be using it. */
void address_space_destroy(struct address_space *space);

/* Adds a region with no pages yet, and returns its start. With `start` 0, it finds a place. */
long address_space_reserve(struct address_space *space, user_address start, size_t size,
                           int protection, enum region_kind kind);

/* The same, with the other fields as in `model`. */
long address_space_add(struct address_space *space, user_address start, size_t size,
                       struct region model);

/* Adds a region of zeroed pages wherever there is room, and returns its start. */
long address_space_map_fresh(struct address_space *space, size_t size, int protection,
                             enum region_kind kind);

/* Puts a page in a region, or a fresh one if `page` is NULL, and returns it; NULL on failure. It
 * takes over the caller's reference either way. */
void *address_space_insert(struct address_space *space, user_address address, void *page);

long address_space_unmap(struct address_space *space, user_address start, size_t size);

/* Takes pages out, and leaves their regions, so that the next use faults. Needs the space's lock.
 */
void address_space_remove_pages(struct address_space *space, user_address start, user_address end);

/* Deals with a page fault, given its error code. */
enum fault_result address_space_fault(struct address_space *space, user_address address,
                                      uint64_t error);

/* The kernel's pointer to a writable byte of the caller's space, with its page held; or NULL. */
void *address_space_pin(struct address_space *space, user_address address);

/* The same for any present byte, with no lock and no hold: only for when the space is still. */
void *address_space_peek(const struct address_space *space, user_address address);
void *address_space_peek_writable(const struct address_space *space, user_address address);

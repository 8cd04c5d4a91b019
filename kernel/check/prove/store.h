/* The store keeps each distinct string of bytes once, and gives it a number. So two large things
 * are compared by comparing two numbers, and a part that many states share costs memory once. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Blob 0 is empty, and reads as up to a page of zeros. */
typedef uint32_t blob;

/* Equal bytes on different shelves are different blobs. */
enum shelf { SHELF_PARTS, SHELF_STATES, SHELF_LABELS, SHELF_CHANNELS, SHELF_ACCESSES, SHELF_DATA };

struct blob_header {
    blob next; /* in its bucket */
    uint32_t hash, size;
    uint32_t tag; /* for its shelf's own use; 0 at first */
};

extern uint64_t *store_words;

void store_init(size_t size);

/* The size is a multiple of 8. If the store is full, the proof ends. */
blob store_put(enum shelf shelf, const void *bytes, size_t size);

static inline struct blob_header *blob_header(blob one)
{
    return (struct blob_header *)(store_words + one);
}

static inline const void *blob_bytes(blob one)
{
    return blob_header(one) + 1;
}

static inline size_t blob_size(blob one)
{
    return blob_header(one)->size;
}

/* Memory for good, not zeroed. The host provides only what is touched. */
void *store_reserve(size_t size);

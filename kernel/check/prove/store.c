/* A hash table whose entries lie one after another, and are never removed. */
#include "check/prove/store.h"
#include "arch/layout.h"
#include "base/panic.h"
#include "check/prove/outcome.h"
#include "mem/page.h"
#include <string.h>

enum { WORD = sizeof(uint64_t), HEADER_WORDS = sizeof(struct blob_header) / WORD };
enum { FIRST_BLOB = HEADER_WORDS + PAGE_SIZE / WORD, FIRST_BUCKETS = 4096, BYTES_PER_BUCKET = 128 };

uint64_t *store_words;
static size_t used, capacity;    /* in words */
static size_t kept_back = 32768; /* so that a full proof can still load a state, for its report */
static blob *buckets;
static size_t bucket_count, bucket_limit, blob_count;

void *store_reserve(size_t size)
{
    void *memory = page_allocate_run(size);
    if (memory == NULL)
        panic("a proof needs %zu more MiB of memory", size >> 20);
    return memory;
}

static void link_blob(blob one)
{
    blob *bucket = &buckets[blob_header(one)->hash & (bucket_count - 1)];
    blob_header(one)->next = *bucket;
    *bucket = one;
}

static void spread_over(size_t count)
{
    bucket_count = count;
    memset(buckets, 0, count * sizeof *buckets);
    for (size_t one = FIRST_BLOB; one < used; one += HEADER_WORDS + blob_size(one) / WORD)
        link_blob(one);
}

void store_init(size_t size)
{
    bucket_limit = size / BYTES_PER_BUCKET;
    buckets = store_reserve(bucket_limit * sizeof *buckets);
    capacity = (size - bucket_limit * sizeof *buckets) / WORD;
    store_words = memset(store_reserve(capacity * WORD), 0, FIRST_BLOB * WORD);
    used = FIRST_BLOB;
    spread_over(FIRST_BUCKETS);
}

/* The top bits are the shelf. */
static uint32_t hash_of(enum shelf shelf, const uint64_t *words, size_t count)
{
    const uint64_t odd = 0x9e3779b97f4a7c15;
    uint64_t hash = count;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ words[i]) * odd;
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * odd >> 35) | (uint32_t)shelf << 29;
}

static bool are_equal(const uint64_t *one, const uint64_t *other, size_t count)
{
    uint64_t difference = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        difference |= one[i] ^ other[i];
    return difference == 0;
}

blob store_put(enum shelf shelf, const void *bytes, size_t size)
{
    size_t count = size / WORD;
    if (size == 0)
        return 0;
    uint32_t hash = hash_of(shelf, bytes, count);
    for (blob one = buckets[hash & (bucket_count - 1)]; one != 0; one = blob_header(one)->next) {
        if (blob_header(one)->hash == hash && blob_size(one) == size &&
            are_equal(blob_bytes(one), bytes, count))
            return one;
    }
    if (used + HEADER_WORDS + count > capacity - kept_back) {
        kept_back = 0;
        proof_end(PROOF_OUT_OF_MEMORY);
    }

    blob added = used;
    used += HEADER_WORDS + count;
    *blob_header(added) = (struct blob_header){.hash = hash, .size = size};
    memcpy(blob_header(added) + 1, bytes, size);
    link_blob(added);
    if (++blob_count > bucket_count && 2 * bucket_count <= bucket_limit)
        spread_over(2 * bucket_count);
    return added;
}

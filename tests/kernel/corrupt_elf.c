// cpus: 1
/* The loader refuses a damaged program or loads it, and either way gives back all that it took. */
#include "base/panic.h"
#include "mem/heap.h"
#include "proc/elf.h"
#include <errno.h>
#include <string.h>

enum { ROUNDS = 1000, CODE = 0x400000, DATA = 0x402000 };

/* A file header, and then a segment of code and one of data, in 64-bit words. */
static const uint64_t headers[][8] = {
    {0x010102464c457f, 0, 0x1003e0002, CODE, 64, 0, 0x38004000000000, 2},
    {0x500000001, PAGE_SIZE, CODE, CODE, PAGE_SIZE, PAGE_SIZE, PAGE_SIZE, 0x600000001},
    {2L * PAGE_SIZE, DATA, DATA, PAGE_SIZE, 5L * PAGE_SIZE, PAGE_SIZE},
};

static char file[3 * PAGE_SIZE];

static uint64_t random_below(uint64_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005 + 1442695040888963407;
    return (state >> 32) % bound;
}

static void damage(size_t size)
{
    const uint64_t edges[] = {0,           1,          size,       size - 1, USER_TOP, USER_TOP - 1,
                              KERNEL_BASE, UINT64_MAX, -PAGE_SIZE, CODE};
    if (random_below(2) == 0)
        file[random_below(sizeof headers)] ^= (char)(1 << random_below(8));
    else
        memcpy(file + random_below(sizeof headers / 8) * 8,
               &edges[random_below(sizeof edges / sizeof *edges)], 8);
}

static long load(size_t size)
{
    size_t pages = page_count_free(), blocks = heap_blocks_in_use();
    struct address_space *space = address_space_create();
    user_address entry;
    long result = elf_load(space, file, size, &entry);
    ASSERT(result == 0 || result == -ENOEXEC);
    ASSERT(result < 0 || (entry >= USER_BOTTOM && entry < USER_TOP));
    list_for_each (region, &space->regions, struct region, link)
        ASSERT(region->start >= USER_BOTTOM && region->start < region->end &&
               region->end <= USER_TOP);
    address_space_destroy(space);
    ASSERT(page_count_free() == pages && heap_blocks_in_use() == blocks);
    return result;
}

void test_main(void)
{
    memcpy(file, headers, sizeof headers);
    ASSERT(load(sizeof file) == 0);
    for (size_t size = 0; size < sizeof file; size += 31)
        ASSERT(load(size) == -ENOEXEC);

    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
        memcpy(file, headers, sizeof headers);
        for (int blows = 0; blows <= round % 3; blows++)
            damage(sizeof file);
        refused += load(sizeof file) < 0;
    }
    ASSERT(refused > ROUNDS / 4 && refused < ROUNDS);
}

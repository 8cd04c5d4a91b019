/* What sha1sum and md5sum share: each mixes a file, a block at a time, into a few words. */
#pragma once

#include "utility.h"

#include <stdbool.h>
#include <stdint.h>

enum { BLOCK_SIZE = 64, BLOCK_WORDS = 16, LENGTH_SIZE = 8 };

struct digest {
    int words;
    bool is_big_endian;
    void (*mix)(uint32_t *state, const uint32_t *block);
};

static inline uint32_t rotate(uint32_t word, int bits)
{
    return word << bits | word >> (32 - bits);
}

/* Mixes in the block, and clears it. */
static inline void mix_block(const struct digest *digest, uint32_t *state, uint32_t *block)
{
    for (int i = 0; digest->is_big_endian && i < BLOCK_WORDS; i++)
        block[i] = __builtin_bswap32(block[i]);
    digest->mix(state, block);
    memset(block, 0, BLOCK_SIZE);
}

/* The data is followed by a 1 bit, by zeros, and at a block's end by its length in bits. */
static inline bool print_digest(const struct digest *digest, FILE *file, const char *name)
{
    uint32_t state[] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
    uint32_t block[BLOCK_WORDS] = {0};
    uint64_t length = 0;
    size_t count;
    for (; (count = fread(block, 1, BLOCK_SIZE, file)) == BLOCK_SIZE; length += count)
        mix_block(digest, state, block);
    if (ferror(file))
        return false;
    ((unsigned char *)block)[count] = 0x80;
    if (count >= BLOCK_SIZE - LENGTH_SIZE)
        mix_block(digest, state, block);
    uint64_t bits = 8 * (length + count);
    bits = digest->is_big_endian ? __builtin_bswap64(bits) : bits;
    memcpy((char *)block + BLOCK_SIZE - LENGTH_SIZE, &bits, LENGTH_SIZE);
    mix_block(digest, state, block);
    for (int i = 0; i < digest->words; i++)
        printf("%08x", digest->is_big_endian ? state[i] : __builtin_bswap32(state[i]));
    printf("  %s\n", name);
    return true;
}

static inline int print_digests(const struct digest *digest, int argc, char **argv)
{
    int status = 0;
    for (int i = 1; i < argc || i == 1; i++) {
        const char *name = i < argc ? argv[i] : "-";
        FILE *file = strcmp(name, "-") == 0 ? stdin : fopen(name, "r");
        if (!file || !print_digest(digest, file, name)) {
            fprintf(stderr, "%s: %s: %s\n", argv[0], name, strerror(errno));
            status = 1;
        }
        if (file && file != stdin)
            fclose(file);
    }
    return status;
}

/* Prints the SHA-1 digest of each file. */
#include "digest.h"

enum { ROUNDS = 80, WORDS = 5 };

static void mix(uint32_t *state, const uint32_t *block)
{
    uint32_t w[ROUNDS], a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
    for (int i = 0; i < ROUNDS; i++) {
        w[i] = i < BLOCK_WORDS ? block[i] : rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
        uint32_t blend = i < 20   ? ((b & c) | (~b & d)) + 0x5a827999
                         : i < 40 ? (b ^ c ^ d) + 0x6ed9eba1
                         : i < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc
                                  : (b ^ c ^ d) + 0xca62c1d6;
        uint32_t sum = rotate(a, 5) + blend + e + w[i];
        e = d, d = c, c = rotate(b, 30), b = a, a = sum;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e;
}

int main(int argc, char **argv)
{
    return print_digests(&(struct digest){WORDS, true, mix}, argc, argv);
}

/* Prints the MD5 digest of each file. */
#include "digest.h"

#include <math.h>

enum { ROUNDS = 64, WORDS = 4 };

static uint32_t sines[ROUNDS];

static void mix(uint32_t *state, const uint32_t *block)
{
    static const int shifts[][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (int i = 0; i < ROUNDS; i++) {
        uint32_t blend = i < 16   ? ((b & c) | (~b & d)) + block[i]
                         : i < 32 ? ((d & b) | (~d & c)) + block[(5 * i + 1) % BLOCK_WORDS]
                         : i < 48 ? (b ^ c ^ d) + block[(3 * i + 5) % BLOCK_WORDS]
                                  : (c ^ (b | ~d)) + block[7 * i % BLOCK_WORDS];
        uint32_t sum = b + rotate(a + blend + sines[i], shifts[i / 16][i % 4]);
        a = d, d = c, c = b, b = sum;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d;
}

int main(int argc, char **argv)
{
    for (int i = 0; i < ROUNDS; i++)
        sines[i] = (uint32_t)(fabs(sin(i + 1)) * 0x1p32);
    return print_digests(&(struct digest){WORDS, false, mix}, argc, argv);
}

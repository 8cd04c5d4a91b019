/* Takes a seed and a number of rounds, and samples every part of the library in each round. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sample.h"

static uint64_t state;

uint64_t random_bits(void)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (state ^ state >> 29) * 0xBF58476D1CE4E5B9;
    return mixed ^ mixed >> 32;
}

int below(int limit)
{
    return (int)(random_bits() % (unsigned)limit);
}

long random_long(void)
{
    long bits = (long)random_bits();
    return bits >> below(64);
}

double random_double(void)
{
    static const double special[] = {0,      -0.0,    1,        -1,        0.5,  2.5,  -3,
                                     10,     9.5,     0.0001,   999999.5,  1e15, 1e22, 5e-324,
                                     1e-310, 1.7e308, INFINITY, -INFINITY, NAN};
    union {
        uint64_t bits;
        double value;
    } any = {random_bits()};
    double small = below(20000) - 10000;
    switch (below(5)) {
    case 0:
        return PICK(special);
    case 1:
        return isnan(any.value) ? 0 : any.value;
    case 2:
        return small / (1 << below(12)); /* often a tie when printed */
    case 3:
        return small / 10000;
    default:
        return (double)random_long() / 1e6;
    }
}

void append_pieces(char *text, const char *pieces, int most)
{
    int choices = 1;
    for (const char *next = pieces; *next != '\0'; next++)
        choices += *next == '|';
    for (int count = below(most + 1); count > 0; count--) {
        const char *piece = pieces;
        for (int skipped = below(choices); skipped > 0; skipped--)
            piece = strchr(piece, '|') + 1;
        strncat(text, piece, strcspn(piece, "|"));
    }
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    state = strtoul(argv[1], NULL, 10);
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
    for (long rounds = strtol(argv[2], NULL, 10); rounds > 0; rounds--) {
        for (int i = 0; i < 4; i++) {
            sample_printf();
            sample_parsing();
            sample_scanf();
        }
        sample_time();
        sample_math();
        sample_strings();
        sample_sorting();
        sample_random();
        sample_getopt();
    }
    return 0;
}

/* A program that prints what the C library makes of seeded random input.
 *
 * A call draws at most once among its arguments, as compilers differ in their order of evaluation.
 */
#pragma once

#include <stdint.h>

#define PICK(array) ((array)[below(sizeof(array) / sizeof *(array))])

uint64_t random_bits(void);
int below(int limit);
long random_long(void);
double random_double(void);

/* Appends from none to `most` pieces, each drawn from a list that they are parted in by bars. */
void append_pieces(char *text, const char *pieces, int most);

void sample_printf(void);
void sample_parsing(void);
void sample_scanf(void);
void sample_time(void);
void sample_math(void);
void sample_strings(void);
void sample_sorting(void);
void sample_random(void);
void sample_getopt(void);

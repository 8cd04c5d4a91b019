/* An experiment is a few reads and writes on each CPU. Its outcome is what the reads returned. */
#pragma once

#include "problems/support/measuring.h"
#include "problems/support/problem.h"

enum { MOST_CPUS = 3, MOST_READS = 4, OUTCOMES = 1 << MOST_READS };

/* A word with a cache line to itself, and the next one too, which CPUs tend to fetch with it. */
struct word {
    _Alignas(128) volatile int value;
};

/* All are 0 at the start of a round. Results a, b, c and d are each 0 or 1 at its end. */
extern struct word x, y, turn, result[MOST_READS];

/* A pattern of outcomes has a character for each read, in the order a, b, c, d: 0, 1, or ? */
struct experiment {
    const char *title;
    int reads;
    struct {
        const char *text;
        void (*run)(bool fenced);
    } cpu[MOST_CPUS];
    const char *only_unfenced; /* the outcome that a fence rules out, or null */
    const char *never[2];      /* the patterns that x86 forbids even with no fence */
};

/* Bit 0 of an outcome is a, bit 1 is b, and so on. */
struct tally {
    long rounds;
    long outcomes[OUTCOMES];
};

extern int rounds, milliseconds;
extern long forbidden_seen;

/* rounds.c */
struct tally run_rounds(const struct experiment *experiment, int cpus, bool fenced);

/* report.c: runs an experiment without and with its fences, and prints what came. */
void measure(const struct experiment *experiment);

/* The variants. */
void store_buffering(void);
void message_passing(void);
void causality(void);
void store_forwarding(void);
void peterson(void);
void increment(void);

/* The ways that a proof ends, and what it has learnt and assumed on the way. */
#pragma once

#include <stdbool.h>

enum proof_result {
    PROOF_GOES_ON,
    PROOF_COMPLETE,
    PROOF_FAILURE,
    PROOF_DECLINED,
    PROOF_OUT_OF_MEMORY,
    PROOF_STARTS_AGAIN, /* it has learnt something that the states so far did not allow for */
};

extern struct proof_facts {
    /* Asked for. */
    int first_id; /* of the program's first thread */
    bool counts_races, tries_spurious, tries_any_order, has_store_buffers;
    bool lists_outcomes, seeks_starvation;

    /* Learnt: each is assumed false until a step shows otherwise. */
    bool prints_matter, exits_matter, queues_matter, ids_compete, switches_stacks, draws_matter;

    /* Seen. */
    bool reads_input, is_seeded, uses_conditions, uses_assembly, uses_weak_orders;
    bool catches_interrupt, leaves_waiters, has_idlers, filled_store_buffer;
    bool has_skipped_draws, is_seeded_by_clock;

    enum proof_result result;
    char reason[300]; /* for declining, or for a thread that starves or idles; may hold marks */
} proof;

/* Each of these leaves the work in hand at once, for the place that set `proof_exit`. */
extern void *proof_exit[5];
_Noreturn void proof_end(enum proof_result result);

/* The reason goes on from "The program". */
_Noreturn void proof_decline(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Returns only if the fact was known already. */
void proof_learn(bool *fact);

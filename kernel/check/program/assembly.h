/* Locks that are written in inline assembly. On x86 every load acquires and every store releases,
 * and such a lock counts on it: plain C may test it, and release it. So the plain accesses to the
 * word of such a lock are taken to be atomic. */
#pragma once

#include "check/program/shadow.h"

/* Whether the trial has run such an instruction. Until then, the rest need not be called. */
extern bool assembly_is_used;

/* The caller's `next` is an instruction of inline assembly, on this word, which holds `value`. */
void assembly_hear_instruction(struct actor *self, struct word *word, uint64_t value,
                               bool fetches_and_adds);

/* The same for a plain access. Returns whether it is part of a lock. */
bool assembly_claims_access(struct actor *self, struct word *word, uint64_t value);

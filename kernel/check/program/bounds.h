/* Finds an index or a pointer that has left its array or block. A guard follows each global and
 * each block from malloc: bytes that belong to nothing, and that no right program touches. */
#pragma once

#include "check/program/shadow.h"

void bounds_reset(void);

/* The notes of the same names, from the caller: see enum note_kind. */
void bounds_note_block(struct guarded block, bool is_new);
void bounds_note_globals(user_address table, size_t count);
void bounds_note_bad_index(struct actor *self, size_t length, unsigned column, long index);

/* Fails the trial if these bytes of the word at `address` are freed, or in a guard. */
void bounds_check(struct actor *self, const struct word_state *state, user_address address,
                  uint8_t bytes);

/* Finds a pointer that outlives its function's frame, or its thread. */
#pragma once

#include "check/program/shadow.h"

void stacks_reset(void);

/* One of the notes on stacks, from the caller: see enum note_kind. */
void stacks_note(struct actor *self, enum note_kind kind, user_address start, size_t size,
                 user_address more);

void stacks_hear_start(struct actor *parent, struct actor *child);

/* The caller is about to make a system call, which may do away with stacks. */
void stacks_hear_call(const struct actor *self, const struct trap_frame *frame);

/* Whose stack the caller's word is on, or NULL. */
const struct actor *stacks_owner(const struct actor *self, struct word *word, user_address address);

/* Fails the trial if the caller's word was a local that is gone. */
void stacks_check(struct actor *self, struct word *word, user_address address);

/* The steps that touch memory, which the compiled-in hooks tell of through SYS_access. */
#pragma once

#include "check/program/trial.h"

/* Waits for the caller's turn, if the access needs one, and takes note of it. */
void access_hear(struct actor *self, const struct trap_frame *frame, bool inside_library);

/* If the caller is in a loop of no instructions, which calls no hook, takes its steps for it. */
void access_patrol(struct actor *self, const struct trap_frame *frame);

/* A system call of the caller's has read or written this memory. */
void access_on_behalf(struct actor *self, user_address start, size_t size, bool writes);

/* The caller's last write has been done by now: notes its value. */
void access_settle(struct actor *self);

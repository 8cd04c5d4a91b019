/* A task's stack: where in the program it stands, and which of its bytes are dead. */
#pragma once

#include "check/prove/world.h"

/* The program's own code lies below this. It is 0 until the library has told. */
extern user_address library_code;

/* Follows the frame pointers out of the library, and sets the task's site. Returns the lowest
 * address of the locals there, or 0 if the program has no function running. */
user_address frames_locate(struct task *task);

/* A hash of where the task is in each of the program's own functions that it has entered. */
uint64_t frames_place(const struct task *task);

/* The task has run, and is about to be part of a state. Zeroes what is dead. */
void frames_tidy(struct task *task);
void frames_end(struct task *task);

/* Fails if the address is that of a local whose function has returned. Returns whether it lies on
 * the task's own stack. */
bool frames_check(const struct task *self, user_address address);

/* Signal handlers under the checker.
 *
 * Sending a signal is a step, and so is the ringing of an alarm, so either can fall between any two
 * steps of the receiver. The receiver then runs its handler before the step that it was parked at.
 */
#pragma once

#include "check/program/shadow.h"

void handlers_reset(void);

/* As turns_await, for a step that is a system call. Also false if a handler is to go first. */
bool handlers_await_turn(struct actor *self);

/* Around the caller's system call: one that has been put off does nothing, and is made again. */
void handlers_hear_call(struct actor *self, struct trap_frame *frame);
bool handlers_hear_return(struct actor *self, struct trap_frame *frame);

void handlers_hear_start(struct actor *self, const char *signal_name);

/* Two accesses by one thread to the same byte, of which one writes. If a handler made just one of
 * them, it matters where the signal comes. */
void handlers_compare(struct word *word, const struct past_access *past,
                      const struct past_access *access);

/* Whether the program is stuck only because it waits for the user to press Ctrl-C. */
bool handlers_await_user(void);

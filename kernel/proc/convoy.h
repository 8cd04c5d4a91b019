/* Breaks up a convoy on a semaphore that a program uses as a lock.
 *
 * A signal hands the permit to a thread that is asleep. If the signaller comes straight back, it
 * joins the tail of the queue and sleeps too. Once all the threads do that, the queue never empties
 * and every entry costs a switch. So the signaller first stays away while the queue drains. It is
 * not waiting for the semaphore then, so nobody is overtaken.
 */
#pragma once

#include "sync/semaphore.h"

/* Whether the caller, who is about to signal, should step aside afterwards. */
bool convoy_is_behind_me(const struct semaphore *semaphore);

/* Offers the CPU to other threads for the time of a few switches. */
void convoy_step_aside(void);

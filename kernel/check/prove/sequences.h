/* A release sequence goes on through read-modify-writes, and through the relaxed stores of the task
 * that began it. Any other store ends it. */
#pragma once

#include "check/prove/world.h"

/* A write reaches the atomic whose channel this is. Resets the channel if the sequence ends. */
void sequence_note_write(const struct task *task, int channel, bool releases, bool also_reads);

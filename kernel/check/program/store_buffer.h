/* x86's store buffers (total store order, or TSO).
 *
 * A CPU puts a store in a queue of its own, and goes on. Its own loads see the store at once, and
 * other CPUs only when it reaches memory. Stores get there in order. A fence, a locked instruction
 * or a system call drains the buffer first.
 *
 * A store into an empty buffer may as well reach memory at once, and does so unless the plan says
 * ALTERNATIVE_BUFFERS_STORE. Later stores queue behind it. ALTERNATIVE_FLUSHES_STORE lets the
 * oldest out. So a plan with neither is sequentially consistent, and a replay needs no option.
 *
 * An actor that must drain a buffer first waits for one more turn, with ACCESS_FENCE as its `next`.
 */
#pragma once

#include "check/program/program_log.h"
#include "check/program/trial.h"

/* In words. One more pushes the oldest out, and a single store that is larger drains the buffer. */
enum { STORE_BUFFER_SIZE = 64 };

/* How many stores wait in the buffers of all actors. */
extern int buffered_stores;

void store_buffer_reset(void);

/* For the two alternatives. The first is a move of the actor's, which the caller then makes. */
bool store_buffer_allows(struct choice choice);
void store_buffer_take(struct choice choice);

/* Lets some store out; no actor if none waits. A store cannot stay in its buffer for ever. */
struct choice store_buffer_any_flush(void);
void store_buffer_flush_all(void); /* between steps */

/* The step at which the oldest of its stores was made. Its buffer must have one. */
long store_buffer_oldest(const struct actor *actor);
user_address store_buffer_oldest_address(const struct actor *actor);

static inline bool actor_awaits_drain(const struct actor *actor)
{
    return actor->buffer.count > 0 && actor->next.kind == ACCESS_FENCE;
}

/* A hook or a system call begins. If it drains the buffer, waits for a turn and does so. */
void store_buffer_hear_call(struct actor *self, const struct trap_frame *frame,
                            bool inside_library);

/* The caller is about to make the access of this step. If that is a store which must wait, buffers
 * it and returns true. `channel` is NULL unless it is atomic. */
bool store_buffer_add(struct actor *self, struct step *step, struct channel *channel, int order);

/* Whether the caller's `next`, which starts at this byte, reads a store in its own buffer. */
bool store_buffer_forwards(const struct actor *self, const uint8_t *byte);

/* Memory holds the caller's buffered stores while it runs, and not while it is parked. */
void store_buffer_hide(struct actor *self);
void store_buffer_show(struct actor *self);
void store_buffer_drain(struct actor *self); /* while it runs */

/* Inside a report: explains the buffers, if the trial used them; and lists what is still there. */
void store_buffer_report(void);
void store_buffer_list(void (*report)(const struct step *step, const char *prefix));

/* After a pass with no buffers: a note, if the program has used a weak memory order. */
void store_buffer_advise(void);

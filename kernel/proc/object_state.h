/* How each kind of object's state passes between a program's memory and the kernel's primitive.
 * The table is in abi.h. Call these with the attachment's bucket locked. */
#pragma once

#include "proc/attachment.h"

bool object_setting_is_valid(enum object_kind kind, uint32_t setting);

/* The others' state stays in the kernel, even while nobody uses them. */
static inline bool object_fits_in_state(enum object_kind kind)
{
    return kind != OBJECT_SEMAPHORE_SET && kind != OBJECT_MAILBOX;
}

/* For those others: sets up `twin` with the same values or messages. False if memory runs out. */
bool object_copy(struct attachment *twin, struct attachment *original);

/* Sets up the primitive. Any state will do, as a program may have written anything. */
void object_import(struct attachment *attachment, uint32_t state);
uint32_t object_export(const struct attachment *attachment);

bool object_has_waiters(const struct attachment *attachment);
void object_dispose(struct attachment *attachment);

/* A mutex's owner has died. A robust mutex goes to the next thread, who is told. Any other stays
 * locked, since what it guards may be half changed. */
void object_lose_owner(struct attachment *attachment, int id);

/* Gives the caller a mutex that stayed locked so, if it is one. This alone needs no bucket lock. */
bool object_take_from_dead_owner(struct attachment *attachment);

/* The shadow says of each word whether the program may use it. It is memory like any other, and so
 * a part of the state. */
#pragma once

#include "check/prove/mappings.h"

/* A shadow of 1 to 8 means that so many bytes at the end of the word are a guard. */
enum { SHADOW_FREE = 8, SHADOW_FIRST_USER = 64 /* plus the household that uses an object there */ };

void misuses_set_shadow(user_address start, size_t size, uint8_t shadow);

/* Opens the bytes that are the program's, and closes the guard after them. */
void misuses_add_guard(struct guarded bounds);

/* Fails unless the program may use these bytes. They lie in one page. */
void misuses_check(const struct spot *spot, size_t size);

/* The caller's synchronization object, which may then be changed; or NULL if the address is bad.
 * Fails if it is misused. */
struct sync_object *misuses_open(struct task *self, user_address address, int kind,
                                 location *place);

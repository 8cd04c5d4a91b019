/* The names of shared memory, which named semaphores use too. */
#pragma once

#include "common/abi.h"

/* Writes the kernel's name for `name`: `prefix`, then the name without its leading slashes.
 * Returns 0, ENAMETOOLONG, or `malformed` if it is empty or has another slash. */
int __baton_shared_name(char full[NAME_LIMIT], const char *prefix, const char *name, int malformed);

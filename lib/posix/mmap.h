/* Named shared memory, for the parts of the library that build on it. */
#pragma once

#include "posix/internal.h"

/* Writes the kernel's name for `name`: `prefix`, then the name without its leading slashes.
 * Returns 0, ENAMETOOLONG, or `malformed` if it is empty or has another slash. */
int __baton_shared_name(char full[NAME_LIMIT], const char *prefix, const char *name, int malformed);

/* Opens for reading and writing, heeding O_CREAT and O_EXCL. Returns a descriptor or a negated
 * errno. Of several racing callers, exactly one is told that it created the memory. */
long __baton_shared_open(const char *name, int flags, bool *created);

/* How the library shares its names with a program.
 *
 * A program may define its own `random`, `index` or `remove`, and its definition then wins. So
 * every public function is PUBLIC, and the library calls only a few ISO C ones by their names.
 */
#pragma once

#include "posix/internal.h"

/* Gives a function of the same file a further, public name. */
#define PUBLIC_ALIAS(name, function)                                                               \
    extern __typeof__(name)(name) __attribute__((weak, alias(#function)))

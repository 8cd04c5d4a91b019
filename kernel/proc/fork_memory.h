/* The memory of a fork's child. */
#pragma once

#include "mem/address_space.h"

/* Copies the caller's address space. The copy of each private object gets the state that the kernel
 * holds for the original, without its waiters. NULL if there is no memory. May sleep. */
struct address_space *fork_memory(void);

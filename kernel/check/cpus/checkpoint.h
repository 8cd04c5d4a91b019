/* A copy of all the kernel's memory, so that every schedule starts from the very same machine,
 * whatever threads, locks and timers the one before left behind. */
#pragma once

#include <stddef.h>

/* Call just before the first page is allocated. */
void checkpoint_init(void);

/* Zeroed memory that no restore touches. Only before the save. */
void *checkpoint_allocate_outside(size_t size);

/* No CPU may be on a stack that these copy. After a restore, each must flush its TLB. */
void checkpoint_save(void);
void checkpoint_restore(void);

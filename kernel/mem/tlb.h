/* Each CPU's TLB, its cache of the page tables: loading a program's tables, and making every CPU
 * forget a mapping. */
#pragma once

#include "mem/paging.h"

/* Loads a program's tables on this CPU. Interrupts must be disabled. The CPU holds the root's page
 * until it loads another, since it may go on using an emptied root to run kernel threads. */
void tlb_load(page_entry *root);

/* TLB shootdown: returns once no CPU remembers a mapping that was removed from `root`, or from the
 * kernel's half if that is NULL. Interrupts must be enabled, as another CPU may be asking too. */
void smp_flush_tlbs(const page_entry *root);
void smp_flush_interrupt(void);

/* The words for what a system call does to a thing in the kernel (base/use.h). */
#pragma once

#include "base/use.h"

/* How a report words a system call, with %s for the name of its thing; or NULL. */
const char *use_phrase(uint64_t call);

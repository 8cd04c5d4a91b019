/* The old home of malloc, and two extensions. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

void *memalign(size_t, size_t);
size_t malloc_usable_size(void *);

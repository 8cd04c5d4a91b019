/* The old home of malloc, and two extensions. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

void *memalign(size_t alignment, size_t size);
size_t malloc_usable_size(void *memory);

/* Memory on the stack, which lasts until the calling function returns. */
#pragma once

#include <stddef.h>

#define alloca(size) __builtin_alloca(size)

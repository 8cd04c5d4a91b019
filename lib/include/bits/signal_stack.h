/* A stack for signal handlers, or for a context. */
#pragma once

#include <stddef.h>

typedef struct {
    void *ss_sp;
    int ss_flags;
    size_t ss_size;
} stack_t;

/* The set of signals, which several headers need. */
#pragma once

typedef struct {
    unsigned long __bits;
} sigset_t;

/* A critical section that notices company. */
#pragma once

#include "support/test.h"

static int inside, visits;

static inline void critical_section(void)
{
    EXPECT_EQUAL(atomic_fetch_and_add(&inside, 1), 0);
    visits++;
    atomic_fetch_and_add(&inside, -1);
}

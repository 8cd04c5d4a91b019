/* The battery-backed clock, which knows the date. */
#pragma once

#include <stdint.h>

/* Seconds since 1970, taking the clock to be on UTC and the year to be from 2000 to 2099. */
uint64_t calendar_read(void);

/* Turns POSIX's times into the kernel's deadlines. Each function returns 0 or EINVAL. */
#pragma once

#include <stdint.h>
#include <time.h>

/* For the moment when `clock` reads `time`. On an error the deadline is DEADLINE_NOW. */
int __baton_deadline(clockid_t clock, const struct timespec *time, uint64_t *deadline);

/* For the moment when `delay` will have passed. */
int __baton_deadline_after(const struct timespec *delay, uint64_t *deadline);

/* For a wait that the kernel itself counts from now. It reads no clock. */
int __baton_delay(const struct timespec *delay, uint64_t *nanoseconds);

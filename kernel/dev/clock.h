/* Time, in nanoseconds since the kernel started. */
#pragma once

#include <stdint.h>

#define MICROSECOND UINT64_C(1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)

void clock_init(void);

/* The time that threads and timers go by. */
uint64_t clock_now(void);

/* For the checker. From the first call on, clock_now stands still but for these calls,
 * VECTOR_PATROL comes in place of alarms, and the date is always the same. */
void clock_set_virtual(uint64_t time);

/* The processor's own time. */
uint64_t clock_hardware(void);

/* When the kernel started, in nanoseconds since 1970. */
uint64_t clock_boot_date(void);

/* Asks for one timer interrupt on this CPU, in place of any earlier request. It may come early. */
void clock_set_alarm(uint64_t time);

/* The same, by the processor's own time. */
void clock_interrupt_after(uint64_t delay);

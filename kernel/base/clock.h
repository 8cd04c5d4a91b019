/* Time, in nanoseconds since the kernel started. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define MICROSECOND UINT64_C(1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)

void clock_init(void);

/* The time that threads and timers go by. */
uint64_t clock_now(void);

/* The processor's own time. */
uint64_t clock_hardware(void);

/* When the kernel started, in nanoseconds since 1970. */
extern uint64_t clock_boot_date;

/* Asks for one timer interrupt on this CPU, in place of any earlier request. It may come early. */
void clock_set_alarm(uint64_t time);

/* A delay of up to a second, as a count for the APIC's timer. */
uint32_t clock_apic_ticks(uint64_t delay);

/* A tool may put its own time in the processor's place. NULL if none has. */
extern const struct clock_stand_in {
    uint64_t (*now)(void);
    void (*set_alarm)(uint64_t time);
    void (*set_resting)(bool is_resting); /* this CPU is about to halt, or has woken; may be NULL */
} * clock_stand_in;

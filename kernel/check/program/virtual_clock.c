/* Stands in for the clock, and turns the timer's interrupt into a patrol that only looks. */
#include "check/program/virtual_clock.h"
#include "arch/apic.h"
#include "arch/trap.h"
#include "base/event.h"

#define PATROL_PERIOD (3 * MILLISECOND)
#define BOOT_DATE (1700000000 * SECOND)

static uint64_t present;

static uint64_t now(void)
{
    return present;
}

static void ignore_alarm(uint64_t time)
{
    (void)time;
}

static void patrol(struct trap_frame *frame)
{
    apic_end_interrupt();
    event_emit(EVENT_PATROL, frame);
}

void clock_set_virtual(uint64_t time)
{
    static const struct clock_stand_in stand_in = {.now = now, .set_alarm = ignore_alarm};
    present = time;
    if (clock_stand_in == &stand_in)
        return;
    clock_stand_in = &stand_in;
    clock_boot_date = BOOT_DATE;
    trap_handlers.patrol = patrol;
    apic_timer_repeat(clock_apic_ticks(PATROL_PERIOD), VECTOR_PATROL);
}

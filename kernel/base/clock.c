/* Keeps time with the time-stamp counter, and sets alarms with the APIC timer. The rates of both
 * are measured at boot against the ACPI timer, whose rate is fixed. */
#include "base/clock.h"
#include "arch/acpi.h"
#include "arch/apic.h"
#include "arch/trap.h"

enum { ACPI_TIMER_RATE = 3579545, ACPI_TIMER_MASK = 0xffffff };
enum { CALIBRATION_TICKS = ACPI_TIMER_RATE / 250, ATTEMPTS = 16 };

struct reading {
    uint64_t timestamp;
    uint32_t acpi, apic;
};

/* The two rates are fractions of 2^32. */
static uint64_t nanoseconds_per_stamp, apic_ticks_per_nanosecond;
static uint64_t first_timestamp;

uint64_t clock_boot_date;
const struct clock_stand_in *clock_stand_in;

/* The host may stop the CPU between two counters, so this keeps the quickest of several tries. */
static struct reading read_together(void)
{
    struct reading best = {0};
    uint64_t best_width = UINT64_MAX;
    for (int i = 0; i < ATTEMPTS; i++) {
        struct reading reading = {.timestamp = read_timestamp()};
        reading.acpi = port_read32(machine.timer_port);
        reading.apic = apic_timer_read();
        uint64_t width = read_timestamp() - reading.timestamp;
        if (width < best_width) {
            best = reading;
            best_width = width;
        }
    }
    return best;
}

static uint64_t acpi_ticks_since(struct reading start, uint32_t now)
{
    return (now - start.acpi) & ACPI_TIMER_MASK;
}

void clock_init(void)
{
    apic_timer_start(UINT32_MAX);
    struct reading start = read_together();
    while (acpi_ticks_since(start, port_read32(machine.timer_port)) < CALIBRATION_TICKS) {
        for (volatile int delay = 0; delay < 1000; delay++)
            ;
    }
    struct reading end = read_together();
    apic_timer_start(0);

    uint64_t elapsed = acpi_ticks_since(start, end.acpi) * SECOND / ACPI_TIMER_RATE;
    nanoseconds_per_stamp = (elapsed << 31) / (end.timestamp - start.timestamp) * 2;
    apic_ticks_per_nanosecond = ((uint64_t)(start.apic - end.apic) << 32) / elapsed;
    first_timestamp = start.timestamp;
}

uint64_t clock_hardware(void)
{
    return (unsigned __int128)(read_timestamp() - first_timestamp) * nanoseconds_per_stamp >> 32;
}

uint64_t clock_now(void)
{
    return clock_stand_in != NULL ? clock_stand_in->now() : clock_hardware();
}

void clock_set_alarm(uint64_t time)
{
    if (clock_stand_in != NULL) {
        clock_stand_in->set_alarm(time);
        return;
    }
    uint64_t now = clock_hardware();
    apic_timer_start(clock_apic_ticks(time > now ? time - now : 0) + 1);
}

uint32_t clock_apic_ticks(uint64_t delay)
{
    return (delay < SECOND ? delay : SECOND) * apic_ticks_per_nanosecond >> 32;
}

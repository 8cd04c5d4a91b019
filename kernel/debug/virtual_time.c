/* Shares the emulator between the CPUs, and takes the host's delays out of the clock. */
#include "debug/virtual_time.h"
#include "arch/apic.h"
#include "arch/atomic.h"
#include "arch/trap.h"
#include "base/archive.h"
#include "base/clock.h"
#include "sched/timer.h"

#define ROUND (200 * MICROSECOND) /* one turn of each CPU */
#define LATENESS_ALLOWED (200 * MICROSECOND)

enum { TRIES = 100 };

static bool is_busy; /* guards the next two */
static uint64_t left_out, latest;

/* Each CPU's own. An alarm is 0 once its time has come. */
static uint64_t alarms[CPU_LIMIT];
static bool resting[CPU_LIMIT];

/* The clock may jump to the first alarm that is due, but not far past it. */
static void advance(void)
{
    uint64_t now = clock_hardware() - left_out;
    for (int cpu = 0; cpu < cpu_count; cpu++) {
        uint64_t alarm = atomic_load(&alarms[cpu]);
        uint64_t limit = (alarm > latest ? alarm : latest) + LATENESS_ALLOWED;
        if (alarm != 0 && now > limit) {
            left_out += now - limit;
            now = limit;
        }
    }
    for (int cpu = 0; cpu < cpu_count; cpu++) {
        uint64_t alarm = atomic_load(&alarms[cpu]);
        if (alarm <= now)
            atomic_compare_and_swap(&alarms[cpu], alarm, 0);
    }
    atomic_store(&latest, now);
}

/* No spinlock, since a report reads the clock too, and may have stopped the holder. */
static uint64_t read_clock(void)
{
    bool were_enabled = interrupt_flag();
    clear_interrupt_flag();
    for (int try = 0; try < TRIES; try++) {
        if (!atomic_test_and_set(&is_busy)) {
            advance();
            atomic_store(&is_busy, false);
            break;
        }
        cpu_pause();
    }
    if (were_enabled)
        set_interrupt_flag();
    return atomic_load(&latest);
}

/* On several CPUs an alarm may come early, to end this CPU's turn. */
static void set_alarm(uint64_t time)
{
    int cpu = this_cpu()->number;
    uint64_t now = read_clock();
    uint64_t delay = time > now ? time - now : 0, turn = ROUND / cpu_count;
    atomic_store(&alarms[cpu], time < UINT64_MAX / 2 ? time : 0);
    if (cpu_count > 1 && !resting[cpu] && delay > turn)
        delay = turn;
    apic_timer_start(clock_apic_ticks(delay) + 1);
}

/* After each alarm QEMU starts again from CPU 0, so one `pause` would never let the last CPU in.
 * The count varies, or the CPUs could fall into a rhythm that leaves one of them out. */
static void end_turn(void)
{
    static uint32_t random;
    int cpu = this_cpu()->number;
    random = random * 1664525 + 1013904223;
    for (unsigned left = (random >> 16) % (2 * cpu_count); left > 0 && !resting[cpu]; left--)
        cpu_pause();
    timer_interrupt();
}

/* A CPU that rests needs no alarm to end its turn. */
static void set_resting(bool is_resting)
{
    int cpu = this_cpu()->number;
    resting[cpu] = is_resting;
    uint64_t alarm = atomic_load(&alarms[cpu]);
    if (alarm != 0)
        set_alarm(alarm);
}

void virtual_time_init(void)
{
    static const struct clock_stand_in stand_in = {read_clock, set_alarm, set_resting};
    if (setting_exists("virtual-time")) {
        clock_stand_in = &stand_in;
        trap_handlers.interrupts[VECTOR_TIMER] = end_turn;
    }
}

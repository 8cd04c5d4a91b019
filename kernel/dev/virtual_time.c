/* Shares the emulator between the CPUs, and takes the host's delays out of the clock. */
#include "dev/virtual_time.h"
#include "arch/cpu.h"
#include "arch/x86.h"
#include "dev/clock.h"
#include "sync/atomic.h"

#define ROUND (200 * MICROSECOND) /* one turn of each CPU */
#define LATENESS_ALLOWED (200 * MICROSECOND)

enum { TRIES = 100 };

bool virtual_time_is_on;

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
uint64_t virtual_time_now(void)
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

void virtual_time_set_alarm(uint64_t time)
{
    int cpu = this_cpu()->number;
    uint64_t now = virtual_time_now();
    uint64_t delay = time > now ? time - now : 0, turn = ROUND / cpu_count;
    atomic_store(&alarms[cpu], time < UINT64_MAX / 2 ? time : 0);
    clock_interrupt_after(cpu_count > 1 && !resting[cpu] && delay > turn ? turn : delay);
}

/* After each alarm QEMU starts again from CPU 0, so one `pause` would never let the last CPU in.
 * The count varies, or the CPUs could fall into a rhythm that leaves one of them out. */
void virtual_time_end_turn(void)
{
    static uint32_t random;
    if (!virtual_time_is_on)
        return;
    int cpu = this_cpu()->number;
    random = random * 1664525 + 1013904223;
    for (unsigned left = (random >> 16) % (2 * cpu_count); left > 0 && !resting[cpu]; left--)
        cpu_pause();
}

void virtual_time_set_resting(bool is_resting)
{
    if (!virtual_time_is_on)
        return;
    int cpu = this_cpu()->number;
    resting[cpu] = is_resting;
    uint64_t alarm = atomic_load(&alarms[cpu]);
    if (alarm != 0)
        virtual_time_set_alarm(alarm);
}

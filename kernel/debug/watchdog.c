/* Watches for CPUs that are stuck.
 *
 * A clock would blame a CPU that the host merely did not run. So the watchdog counts its own
 * interrupts instead: those that pile up while a CPU is not running arrive as one.
 */
#include "debug/watchdog.h"
#include "arch/apic.h"
#include "base/hooks.h"
#include "base/panic.h"
#include "base/report.h"
#include "debug/host_requests.h"
#include "debug/lock_order.h"
#include "sched/thread.h"

enum { PIT_IRQ = 0, PIT_COUNTER = 0x40, PIT_MODE = 0x43, PIT_PERIODIC = 0x34 };
enum { PATIENCE = 36 }; /* interrupts: two seconds' worth */

static struct watch {
    _Alignas(64) unsigned section;
    int interrupts;
} watches[CPU_LIMIT];

void watchdog_start(void)
{
    port_write8(PIT_MODE, PIT_PERIODIC);
    port_write8(PIT_COUNTER, 0); /* the longest period */
    port_write8(PIT_COUNTER, 0);
    apic_route(PIT_IRQ, APIC_NMI, APIC_EVERY_CPU);
}

void watchdog_note_waiting(void)
{
    watches[this_cpu()->number].interrupts = 0;
}

void watchdog_interrupt(const struct trap_frame *frame)
{
    const struct cpu *cpu = this_cpu();
    struct watch *watch = &watches[cpu->number];
    if (report_in_progress())
        return;

    if (spinlocks_of(cpu)->count == 0 || spinlocks_of(cpu)->sections != watch->section) {
        *watch = (struct watch){.section = spinlocks_of(cpu)->sections};
    } else if (++watch->interrupts == PATIENCE) {
        const struct held_lock *lock = &spinlocks_of(cpu)->locks[0];
        panic_at(frame,
                 "spinlock \"%s\" is held far too long by thread \"%s\", which took it at "
                 "{code 0 0x%lx}",
                 lock->label->name, cpu->thread->name, lock->site);
    }
    if (cpu == cpus && host_wants_dump())
        dump_system(frame);
}

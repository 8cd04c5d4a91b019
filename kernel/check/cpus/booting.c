/* Starts the watchdog early, and counts its interrupts, which under -icount count instructions. */
#include "check/cpus/booting.h"
#include "arch/apic.h"
#include "arch/cpu.h"
#include "arch/layout.h"
#include "base/panic.h"
#include "base/report.h"
#include "debug/watchdog.h"

/* About 40 million instructions, and less than the time that a CPU is given to start. */
enum { INTERRUPT_LIMIT = 100 };

bool __real_acpi_read(void);

bool booting_is_over;

/* booting_watch has read the tables already. */
bool __wrap_acpi_read(void)
{
    return true;
}

void booting_watch(void)
{
    static _Alignas(16) char stack[KERNEL_STACK_SIZE];
    cpus[0].task_state.emergency_stacks[STACK_NMI] = (uintptr_t)stack + sizeof stack;
    __real_acpi_read();
    apic_init();
    watchdog_start();
}

void booting_end(void)
{
    booting_is_over = true;
}

void booting_count_time(const struct trap_frame *frame)
{
    static int interrupts;
    if (this_cpu() == cpus && !report_in_progress() && ++interrupts == INTERRUPT_LIMIT)
        panic_at(frame, "the kernel hangs while it boots, in a loop or a wait for a spinlock");
}

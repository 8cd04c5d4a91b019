/* Nested disabling of interrupts. */
#include "spin/interrupts.h"
#include "arch/cpu.h"
#include "base/lock_checks.h"

void interrupts_disable(void)
{
    bool were_enabled = interrupt_flag();
    clear_interrupt_flag(); /* first, so that the thread stays on the CPU whose count it changes */

    struct cpu *cpu = this_cpu();
    if (cpu->disable_depth++ == 0)
        cpu->interrupts_were_enabled = were_enabled;
}

void interrupts_restore(void)
{
    struct cpu *cpu = this_cpu();
    if (cpu->disable_depth == 0)
        refuse_unpaired("interrupts_restore", "interrupts_disable", CALLER);
    if (--cpu->disable_depth == 0 && cpu->interrupts_were_enabled)
        set_interrupt_flag();
}

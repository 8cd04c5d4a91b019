/* Sends each exception and interrupt to the handler that is registered for it. */
#include "arch/trap.h"
#include "arch/apic.h"

enum { STUB_SIZE = 16, INTERRUPT_GATE = 0x8e };

struct gate {
    uint16_t entry_low, selector;
    uint8_t stack, type;
    uint16_t entry_middle;
    uint32_t entry_high, reserved;
};

extern const char trap_stubs[];

struct trap_handlers trap_handlers;

_Static_assert(offsetof(struct trap_handlers, system_call) == 0, "used by assembly");

void trap_init(void)
{
    static struct gate table[VECTOR_COUNT];
    if (this_cpu() == cpus) {
        for (size_t vector = 0; vector < VECTOR_COUNT; vector++) {
            uintptr_t entry = (uintptr_t)trap_stubs + vector * STUB_SIZE;
            table[vector] =
                (struct gate){entry, KERNEL_CODE, 0, INTERRUPT_GATE, entry >> 16, entry >> 32, 0};
        }
        table[VECTOR_DOUBLE_FAULT].stack = STACK_DOUBLE_FAULT + 1;
        table[VECTOR_NMI].stack = STACK_NMI + 1;
    }
    struct table_pointer pointer = {sizeof table - 1, table};
    __asm__ volatile("lidt %0" : : "m"(pointer) : "memory");
}

void trap_frame_call(struct trap_frame *frame, uintptr_t entry, uintptr_t argument,
                     uintptr_t stack_top)
{
    *frame = (struct trap_frame){
        .rip = entry,
        .rdi = argument,
        .rsp = (stack_top & ~15ul) - 8, /* as if a return address had been pushed */
        .rflags = FLAG_INTERRUPTS,
        .cs = USER_CODE,
        .ss = USER_DATA,
    };
}

static void handle_interrupt(enum vector vector)
{
    this_cpu()->in_handler = true;
    if (trap_handlers.interrupts[vector] != NULL)
        trap_handlers.interrupts[vector]();
    apic_end_interrupt();
    this_cpu()->in_handler = false;
    trap_handlers.after_interrupt();
}

void trap_handle(struct trap_frame *frame)
{
    if (frame->vector == VECTOR_NMI) {
        trap_handlers.non_maskable(frame);
        return;
    }
    if (frame->vector < VECTOR_FIRST_INTERRUPT)
        trap_handlers.exception(frame, read_fault_address());
    else if (frame->vector == VECTOR_PATROL)
        trap_handlers.patrol(frame);
    else if (frame->vector >= VECTOR_TIMER && frame->vector != VECTOR_SPURIOUS)
        handle_interrupt(frame->vector);
    clear_interrupt_flag();
    if (trap_from_user(frame))
        trap_handlers.before_user_mode(frame);
}

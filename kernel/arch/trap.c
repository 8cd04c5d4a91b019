/* Sends each exception and interrupt to the code that deals with it. */
#include "arch/trap.h"
#include "arch/apic.h"
#include "arch/smp.h"
#include "debug/event.h"
#include "debug/panic.h"
#include "debug/watchdog.h"
#include "dev/terminal.h"
#include "dev/virtual_time.h"
#include "mem/address_space.h"
#include "mem/kernel_stack.h"
#include "proc/fault.h"
#include "proc/supervisor.h"
#include "proc/user_thread.h"
#include "sched/scheduler.h"
#include "sched/timer.h"

enum { STUB_SIZE = 16, INTERRUPT_GATE = 0x8e };

struct gate {
    uint16_t entry_low, selector;
    uint8_t stack, type;
    uint16_t entry_middle;
    uint32_t entry_high, reserved;
};

extern const char trap_stubs[], copy_faulted[];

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

static void handle_timer(void)
{
    virtual_time_end_turn();
    timer_interrupt();
}

static void handle_interrupt(enum vector vector)
{
    if (vector < VECTOR_TIMER || vector == VECTOR_SPURIOUS)
        return;
    this_cpu()->in_handler = true;
    if (vector == VECTOR_TIMER)
        handle_timer();
    else if (vector == VECTOR_INPUT)
        terminal_interrupt();
    else if (vector == VECTOR_FLUSH_TLB)
        smp_flush_interrupt();
    else if (vector == VECTOR_HOST)
        supervisor_wake_soon();
    apic_end_interrupt();
    this_cpu()->in_handler = false;
    scheduler_preempt_if_due();
}

static void handle_kernel_exception(struct trap_frame *frame, uintptr_t address)
{
    bool page_fault = frame->vector == VECTOR_PAGE_FAULT;
    bool copying =
        frame->rip >= (uintptr_t)copy_with_faults && frame->rip < (uintptr_t)copy_faulted;

    if (page_fault && copying) {
        set_interrupt_flag();
        if (address_space_fault(thread_current()->space, address, frame->error) != PAGE_FILLED)
            frame->rip = (uintptr_t)copy_faulted;
    } else if ((page_fault || frame->vector == VECTOR_DOUBLE_FAULT) &&
               kernel_stack_is_guard(address)) {
        panic_at(frame, "kernel stack overflow: thread \"%s\" needs more than its %d KiB",
                 thread_current()->name, KERNEL_STACK_SIZE / 1024);
    } else if (page_fault) {
        panic_at(frame, "page fault in the kernel: %s address 0x%lx", fault_access(frame), address);
    } else {
        panic_at(frame, "exception %lu in the kernel, with error code 0x%lx", frame->vector,
                 frame->error);
    }
}

void trap_handle(struct trap_frame *frame)
{
    if (frame->vector == VECTOR_NMI) {
        if (!smp_park_if_asked(frame))
            watchdog_interrupt(frame);
        return;
    }
    if (frame->vector == VECTOR_PATROL) {
        apic_end_interrupt();
        event_emit(EVENT_PATROL, frame);
    } else if (frame->vector >= VECTOR_FIRST_INTERRUPT) {
        handle_interrupt(frame->vector);
    } else if (trap_from_user(frame)) {
        uintptr_t address = read_fault_address();
        set_interrupt_flag();
        fault_handle(frame, address);
    } else {
        handle_kernel_exception(frame, read_fault_address());
    }
    clear_interrupt_flag();
    if (trap_from_user(frame))
        user_thread_before_return(frame);
}

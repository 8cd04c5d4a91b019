/* Handles exceptions, and explains a program's faults and misuses. */
#include "proc/fault.h"
#include "base/event.h"
#include "base/panic.h"
#include "base/report.h"
#include "mem/kernel_stack.h"
#include "proc/signal.h"
#include <signal.h>
#include <stdio.h>

enum { WARNING_LIMIT = 3 };

static const char *const misuses[MISUSE_COUNT] = {
    [MISUSE_NOT_HELD] = "lets go of %s, which it does not hold",
    [MISUSE_WAIT_UNLOCKED] = "waits on a condition variable without holding %s",
    [MISUSE_DESTROY_IN_USE] = "destroys or sets up %s while it is in use",
    [MISUSE_DESTROYED] = "uses %s after it was destroyed",
    [MISUSE_BAD_JOIN] = "joins a thread that it may not join: one that was never created, is "
                        "detached, is joined already, or is itself",
    [MISUSE_NOT_SHARED] = "uses %s together with another process, but it was not set up as "
                          "process-shared. On Linux a waiter may never wake",
    [MISUSE_UNINITIALIZED] = "uses %s, which has not been initialized",
    [MISUSE_NO_THREAD] = "names a thread that does not exist, and ignores the error. It was never "
                         "created, or is gone after a join or a detach",
};

/* debug/ has a better one. */
__attribute__((weak)) void fault_report(const char *prefix, const struct fault *fault)
{
    report_line("%s%s: thread %d %s", prefix, process_current()->program, thread_current()->id,
                fault->sentence);
}

void fault_end_process(int signal, const char *why)
{
    struct fault fault = {.signal = signal, .sentence = why};
    event_emit(EVENT_FAULT, &fault);
    if (process_end(process_current(), KILLED_BY(signal)))
        fault_report("", &fault);
}

void fault_warn(enum misuse misuse, user_address object)
{
    char name[64], sentence[200];
    snprintf(name, sizeof name, "{data %d 0x%lx 0}", thread_current()->pid, object);
    snprintf(sentence, sizeof sentence, misuses[misuse], name);
    struct fault fault = {0, sentence, misuse, object};
    event_emit(EVENT_FAULT, &fault);

    int *warnings = &process_current()->warnings;
    if (atomic_load(warnings) < WARNING_LIMIT && !thread_is_killed(thread_current())) {
        atomic_fetch_and_add(warnings, 1);
        fault_report("warning: ", &fault);
    }
}

static const char *fault_access(const struct trap_frame *frame)
{
    if (frame->error & FAULT_FETCH)
        return "jump to";
    return frame->error & FAULT_WRITE ? "write to" : "read from";
}

static const char *hint_for(enum fault_result result, uintptr_t address)
{
    if (result == PAGE_FORBIDDEN)
        return "which its protection forbids";
    if (address >= DIRECT_MAP)
        return "which belongs to the kernel";
    return address < USER_BOTTOM ? "through a null pointer" : "which is not mapped";
}

/* The checker hears of a fault even if a handler hides it. */
static void raise_fault(int signal, int code, uintptr_t address, const char *why)
{
    siginfo_t fault = {.si_signo = signal, .si_code = code, .si_addr = (void *)address};
    event_emit(EVENT_FAULT, &(struct fault){.signal = signal, .sentence = why});
    if (signal_hooks == NULL || !signal_hooks->catch_fault(&fault))
        fault_end_process(signal, why);
}

static void handle_page_fault(const struct trap_frame *frame, uintptr_t address)
{
    char why[200];
    enum fault_result result =
        address_space_fault(thread_current()->user->space, address, frame->error);
    if (result == PAGE_NO_MEMORY) {
        fault_end_process(SIGKILL, "is killed: out of memory");
    } else if (result == PAGE_GUARD) {
        raise_fault(SIGSEGV, SEGV_MAPERR, address, "is killed: stack overflow");
    } else if (result == PAGE_PAST_END) {
        snprintf(why, sizeof why,
                 "is killed: bus error: a %s address 0x%lx, which is past the end of the shared "
                 "memory or file that is mapped there. Give it a size with ftruncate first",
                 fault_access(frame), address);
        raise_fault(SIGBUS, BUS_ADRERR, address, why);
    } else if (result != PAGE_FILLED) {
        snprintf(why, sizeof why, "is killed: segmentation fault: a %s address 0x%lx, %s",
                 fault_access(frame), address, hint_for(result, address));
        raise_fault(SIGSEGV, result == PAGE_FORBIDDEN ? SEGV_ACCERR : SEGV_MAPERR, address, why);
    }
}

static void handle_user_exception(const struct trap_frame *frame, uintptr_t address)
{
    set_interrupt_flag();
    switch (frame->vector) {
    case VECTOR_PAGE_FAULT:
        handle_page_fault(frame, address);
        break;
    case VECTOR_DIVIDE:
        raise_fault(SIGFPE, FPE_INTDIV, frame->rip,
                    "is killed: division by zero, or overflow in a division");
        break;
    case VECTOR_X87:
    case VECTOR_SIMD:
        raise_fault(SIGFPE, FPE_FLTINV, frame->rip, "is killed: floating-point exception");
        break;
    case VECTOR_INVALID_OPCODE:
        raise_fault(SIGILL, ILL_ILLOPN, frame->rip, "is killed: illegal instruction");
        break;
    case VECTOR_DEBUG:
        fault_end_process(SIGTRAP, "is killed: debug trap");
        break;
    default:
        raise_fault(SIGSEGV, SI_KERNEL, 0,
                    "is killed: protection fault: a wild pointer, or an instruction "
                    "that only the kernel may use");
    }
}

static void handle_kernel_exception(struct trap_frame *frame, uintptr_t address)
{
    bool page_fault = frame->vector == VECTOR_PAGE_FAULT;
    bool copying =
        frame->rip >= (uintptr_t)copy_with_faults && frame->rip < (uintptr_t)copy_faulted;

    if (page_fault && copying) {
        set_interrupt_flag();
        if (address_space_fault(thread_current()->user->space, address, frame->error) !=
            PAGE_FILLED)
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

void fault_handle(struct trap_frame *frame, uintptr_t address)
{
    if (trap_from_user(frame))
        handle_user_exception(frame, address);
    else
        handle_kernel_exception(frame, address);
}

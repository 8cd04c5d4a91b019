/* Walks kernel and user stacks. */
#include "debug/backtrace.h"
#include "base/report.h"
#include "debug/snapshot.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include "sched/scheduler.h"
#include <stdio.h>
#include <string.h>

enum { OPCODE_CALL = 0xe8, OPCODE_PUSH_FRAME = 0x55, OPCODE_RETURN = 0xc3 };
enum { CALL_SIZE = 5, FRAMELESS_SIZE_LIMIT = 256 };

extern const char trap_handled[];

/* What a function's first instructions leave at its frame pointer. */
struct frame {
    uintptr_t caller_frame, return_address;
};

static void add(struct backtrace *trace, uintptr_t code, uintptr_t frame)
{
    if (trace->depth == BACKTRACE_LIMIT)
        return;
    trace->code[trace->depth] = code;
    trace->frames[trace->depth++] = frame;
}

/* In the functions below, a `space` of NULL stands for the kernel's stacks and image. */
static page_entry entry_of(const struct address_space *space, uintptr_t address)
{
    const page_entry *entry = NULL;
    if (space != NULL && address < USER_TOP)
        entry = paging_find(space->root, address);
    else if (space == NULL && address >= KERNEL_STACKS && kernel_root != NULL)
        entry = paging_find(kernel_root, address);
    return entry != NULL ? *entry : 0;
}

static bool is_code(const struct address_space *space, uintptr_t address)
{
    return (entry_of(space, address) & (PAGE_PRESENT | PAGE_NO_EXECUTE)) == PAGE_PRESENT;
}

static bool peek(const struct address_space *space, uintptr_t address, void *to, size_t size)
{
    if (space != NULL)
        return snapshot_read(space, address, to, size);
    if (address == 0 ||
        !(entry_of(NULL, address) & entry_of(NULL, address + size - 1) & PAGE_PRESENT))
        return false;
    memcpy(to, (const void *)address, size);
    return true;
}

static uint8_t opcode_at(const struct address_space *space, uintptr_t address)
{
    uint8_t opcode;
    return peek(space, address, &opcode, 1) ? opcode : 0;
}

/* Whether `after` follows a call of the function that `code` is in, and that makes no frame. */
static bool called_frameless(const struct address_space *space, uintptr_t after, uintptr_t code)
{
    int32_t distance;
    return opcode_at(space, after - CALL_SIZE) == OPCODE_CALL &&
           peek(space, after - sizeof distance, &distance, sizeof distance) &&
           code - (after + distance) < FRAMELESS_SIZE_LIMIT &&
           opcode_at(space, after + distance) != OPCODE_PUSH_FRAME;
}

/* A function has no frame at its first instruction or its last, and if optimized may make none.
 * Then the frame pointer is still its caller's, and its return address is the top of the stack. */
static void add_frameless_caller(struct backtrace *trace, const struct address_space *space,
                                 const struct trap_frame *registers)
{
    uintptr_t after;
    uint8_t opcode = opcode_at(space, registers->rip);
    if (!peek(space, registers->rsp, &after, sizeof after) || !is_code(space, after))
        return;
    if (!is_code(space, registers->rip) || opcode == OPCODE_PUSH_FRAME || opcode == OPCODE_RETURN ||
        called_frameless(space, after, registers->rip))
        add(trace, after - 1, registers->rbp);
}

static void add_interrupted(struct backtrace *trace, const struct trap_frame *registers)
{
    if (registers->rip != 0)
        add(trace, registers->rip, registers->rbp);
    add_frameless_caller(trace, NULL, registers);
}

static void add_kernel_callers(struct backtrace *trace, uintptr_t frame)
{
    struct frame read;
    while (trace->depth < BACKTRACE_LIMIT && peek(NULL, frame, &read, sizeof read) &&
           read.return_address >= KERNEL_BASE) {
        const struct trap_frame *trap = (const void *)(frame + sizeof read);
        frame = read.caller_frame;
        if (read.return_address != (uintptr_t)trap_handled)
            add(trace, read.return_address - 1, frame);
        else if (trap_from_user(trap))
            return;
        else
            add_interrupted(trace, trap);
    }
}

void backtrace_kernel(struct backtrace *trace, uintptr_t frame)
{
    trace->pid = trace->depth = 0;
    add_kernel_callers(trace, frame);
}

void backtrace_kernel_at(struct backtrace *trace, const struct trap_frame *registers)
{
    trace->pid = trace->depth = 0;
    add_interrupted(trace, registers);
    add_kernel_callers(trace, registers->rbp);
}

void backtrace_user_at(struct backtrace *trace, const struct thread *thread,
                       const struct trap_frame *registers)
{
    uintptr_t frame = registers->rbp;
    trace->pid = thread->pid;
    trace->depth = 0;
    if (is_code(thread->user->space, registers->rip))
        add(trace, registers->rip, frame);
    add_frameless_caller(trace, thread->user->space, registers);

    struct frame read;
    while (trace->depth < BACKTRACE_LIMIT &&
           snapshot_read(thread->user->space, frame, &read, sizeof read) &&
           read.return_address != 0) {
        frame = read.caller_frame;
        add(trace, read.return_address - 1, frame);
    }
}

void backtrace_user(struct backtrace *trace, const struct thread *thread)
{
    backtrace_user_at(trace, thread, context_user_frame(&thread->context));
}

void backtrace_thread(struct backtrace *trace, const struct thread *thread)
{
    const struct trap_frame *stopped = cpus[thread_cpu(thread)].stopped_at;
    if (thread_space(thread) != NULL)
        backtrace_user(trace, thread);
    else if (cpus[thread_cpu(thread)].thread == thread && stopped != NULL)
        backtrace_kernel_at(trace, stopped);
    else
        backtrace_kernel(trace, context_frame_pointer(&thread->context));
}

void backtrace_report(const struct backtrace *trace)
{
    for (int i = 0; i < trace->depth; i++) {
        int repeats = 0;
        for (; i + 1 < trace->depth && trace->code[i + 1] == trace->code[i]; i++)
            repeats++;
        report_line("    in {code %d 0x%lx}%s", trace->pid, trace->code[i],
                    repeats > 0 ? ", again and again" : "");
    }
}

void backtrace_mark(const struct backtrace *trace, char mark[SITE_MARK_SIZE])
{
    int length = snprintf(mark, SITE_MARK_SIZE, "{site %d", trace->pid);
    for (int i = 0; i < trace->depth; i++)
        length += snprintf(mark + length, SITE_MARK_SIZE - length, " 0x%lx", trace->code[i]);
    snprintf(mark + length, SITE_MARK_SIZE - length, trace->depth > 0 ? "}" : " 0x0}");
}

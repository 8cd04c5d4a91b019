/* Walks kernel and user stacks. */
#include "debug/backtrace.h"
#include "debug/report.h"
#include "debug/snapshot.h"
#include "mem/address_space.h"
#include "sched/scheduler.h"
#include <stdio.h>

enum { OPCODE_CALL = 0xe8, OPCODE_PUSH_FRAME = 0x55, CALL_SIZE = 5 };

extern const char trap_handled[];

/* What a function's first instructions leave at its frame pointer. */
struct frame {
    uintptr_t caller_frame, return_address;
};

static void add(struct backtrace *trace, uintptr_t code, uintptr_t frame)
{
    trace->code[trace->depth] = code;
    trace->frames[trace->depth++] = frame;
}

static bool read_kernel_frame(uintptr_t address, struct frame *frame)
{
    if (address < KERNEL_STACKS || address % 8 != 0)
        return false;
    for (uintptr_t at = address; at <= address + 8; at += 8) {
        const page_entry *entry = kernel_root != NULL ? paging_find(kernel_root, at) : NULL;
        if (entry == NULL || !(*entry & PAGE_PRESENT))
            return false;
    }
    *frame = *(const struct frame *)address;
    return frame->return_address >= KERNEL_BASE;
}

void backtrace_kernel(struct backtrace *trace, uintptr_t code, uintptr_t frame)
{
    trace->pid = trace->depth = 0;
    if (code != 0)
        add(trace, code, frame);
    for (struct frame read; trace->depth < BACKTRACE_LIMIT && read_kernel_frame(frame, &read);) {
        uintptr_t caller = read.return_address - 1;
        if (read.return_address == (uintptr_t)trap_handled) {
            const struct trap_frame *trap = (const void *)(frame + sizeof read);
            if (trap_from_user(trap))
                return;
            caller = trap->rip;
        }
        frame = read.caller_frame;
        add(trace, caller, frame);
    }
}

static bool is_code(const struct address_space *space, user_address address)
{
    const page_entry *entry = address < USER_TOP ? paging_find(space->root, address) : NULL;
    return entry != NULL && (*entry & (PAGE_PRESENT | PAGE_NO_EXECUTE)) == PAGE_PRESENT;
}

/* An optimized function may make no frame. Then the top of the stack is its return address, which
 * follows a call of something that does not begin by making one. */
static void add_frameless_caller(struct backtrace *trace, const struct address_space *space,
                                 const struct trap_frame *registers)
{
    uintptr_t after;
    uint8_t opcode;
    int32_t distance;
    if (!snapshot_read(space, registers->rsp, &after, sizeof after))
        return;
    bool jumped_to_nowhere = !is_code(space, registers->rip);
    if (jumped_to_nowhere ||
        (snapshot_read(space, after - CALL_SIZE, &opcode, 1) && opcode == OPCODE_CALL &&
         snapshot_read(space, after - sizeof distance, &distance, sizeof distance) &&
         after + distance <= registers->rip && snapshot_read(space, after + distance, &opcode, 1) &&
         opcode != OPCODE_PUSH_FRAME && after + distance + 256 > registers->rip))
        add(trace, after - 1, registers->rbp);
}

void backtrace_user_at(struct backtrace *trace, const struct thread *thread,
                       const struct trap_frame *registers)
{
    uintptr_t frame = registers->rbp;
    trace->pid = thread->pid;
    trace->depth = 0;
    if (is_code(thread->space, registers->rip))
        add(trace, registers->rip, frame);
    add_frameless_caller(trace, thread->space, registers);

    struct frame read;
    while (trace->depth < BACKTRACE_LIMIT &&
           snapshot_read(thread->space, frame, &read, sizeof read) && read.return_address != 0) {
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
    if (thread->space != NULL)
        backtrace_user(trace, thread);
    else if (cpus[thread_cpu(thread)].thread == thread && stopped != NULL)
        backtrace_kernel(trace, stopped->rip, stopped->rbp);
    else
        backtrace_kernel(trace, 0, context_frame_pointer(&thread->context));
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

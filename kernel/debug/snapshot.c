/* Copies pieces of a program's memory into a report. The amounts are capped, to keep it quick. */
#include "debug/snapshot.h"
#include "base/host.h"
#include "base/report.h"
#include "debug/backtrace.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include <sys/mman.h>

enum { PIECE = 64, GLOBALS_LIMIT = 8192, FRAME_LIMIT = 512, RED_ZONE = 128 };
enum { SEARCH_LIMIT = 16 * 1024 * 1024 };

bool snapshot_read(const struct address_space *space, user_address address, void *to, size_t size)
{
    const char *byte = NULL;
    for (size_t i = 0; i < size; i++) {
        if (i == 0 || (address + i) % PAGE_SIZE == 0)
            byte = address_space_peek(space, address + i);
        if (byte == NULL)
            return false;
        ((char *)to)[i] = *byte++;
    }
    return true;
}

/* Only pointers help to name a variable, so pieces with none are left out. */
static bool holds_pointer(const struct address_space *space, const uintptr_t *words)
{
    for (size_t i = 0; i < PIECE / sizeof *words; i++) {
        if (words[i] >= USER_BOTTOM && address_space_peek(space, words[i]) != NULL)
            return true;
    }
    return false;
}

static void send_range(const struct thread *thread, user_address start, user_address end,
                       size_t budget)
{
    end = end < start + SEARCH_LIMIT ? end : start + SEARCH_LIMIT;
    for (user_address at = start - start % PIECE; at < end && budget >= PIECE; at += PIECE) {
        const uint8_t *bytes = address_space_peek(thread->user->space, at);
        if (bytes == NULL)
            at = page_round_down(at) + PAGE_SIZE - PIECE;
        if (bytes == NULL || !holds_pointer(thread->user->space, (const uintptr_t *)bytes))
            continue;
        char digits[2 * PIECE + 1];
        report_encode_bytes(digits, bytes, PIECE);
        report_record("memory %d 0x%lx %s", thread->pid, at, digits);
        budget -= PIECE;
    }
}

void snapshot_image(const struct thread *thread)
{
    if (thread_space(thread) != NULL)
        report_record("image %d %s", thread->pid, thread->user->process->program);
}

/* The globals, and the start of each mapping: a structure there may point at the rest. */
static void send_globals(const struct thread *thread)
{
    size_t mappings = 0;
    list_for_each (region, &thread->user->space->regions, struct region, link) {
        if (region->kind == REGION_IMAGE && (region->protection & PROT_WRITE))
            send_range(thread, region->start, region->end, GLOBALS_LIMIT);
        else if (region->kind >= REGION_PRIVATE && mappings++ < 8)
            send_range(thread, region->start, region->start + PAGE_SIZE, GLOBALS_LIMIT / 8);
    }
}

void snapshot_variables(const struct thread *thread, bool globals)
{
    if (thread_space(thread) == NULL || !host_is_present())
        return;
    if (globals) {
        snapshot_image(thread);
        send_globals(thread);
    }
    struct backtrace trace;
    backtrace_user(&trace, thread);
    user_address sent = context_user_frame(&thread->context)->rsp - RED_ZONE;
    for (int i = 0; i < trace.depth; i++) {
        report_record("frame %d 0x%lx 0x%lx", thread->pid, trace.code[i], trace.frames[i]);
        if (trace.frames[i] > sent && trace.frames[i] - sent < MAIN_STACK_SIZE) {
            send_range(thread, sent, trace.frames[i], FRAME_LIMIT);
            sent = trace.frames[i];
        }
    }
}

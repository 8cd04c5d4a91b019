/* Copies pieces of a program's memory into a report. The amounts are capped, to keep it quick. */
#include "debug/snapshot.h"
#include "base/host.h"
#include "base/report.h"
#include "c/memory/block.h"
#include "debug/backtrace.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include <stdio.h>
#include <sys/mman.h>

enum { PIECE = 64, GLOBALS_LIMIT = 8192, FRAME_LIMIT = 512, RED_ZONE = 128 };
enum { SEARCH_LIMIT = 16 * 1024 * 1024, MAPPINGS_SEARCHED = 8, MAPPINGS_MEASURED = 32 };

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

/* A pointer's type does not say how far its array goes. If it came from malloc, the heap does. */
static void send_block(const struct thread *thread, user_address data)
{
    struct block block, next;
    if (data >= USER_BOTTOM && data % HEAP_ALIGNMENT == 0 &&
        snapshot_read(thread->user->space, data - HEADER_SIZE, &block, HEADER_SIZE) &&
        block.size >= sizeof block && block.size % HEAP_ALIGNMENT == 0 &&
        snapshot_read(thread->user->space, data - HEADER_SIZE + block.size, &next, HEADER_SIZE) &&
        next.previous_size == block.size)
        report_record("block %d 0x%lx %u", thread->pid, data, block.size - HEADER_SIZE);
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
        for (size_t i = 0; i < PIECE / sizeof(user_address); i++)
            send_block(thread, ((const user_address *)bytes)[i]);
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
        if (region->kind < REGION_PRIVATE || mappings++ >= MAPPINGS_MEASURED)
            continue;
        report_record("mapping %d 0x%lx %lu", thread->pid, region->start,
                      region->end - region->start);
        if (mappings <= MAPPINGS_SEARCHED)
            send_range(thread, region->start, region->start + PAGE_SIZE,
                       GLOBALS_LIMIT / MAPPINGS_SEARCHED);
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

void snapshot_name_object(char name[OBJECT_NAME_SIZE], int pid, user_address address,
                          const void *bytes)
{
    struct semaphore_label label = {0};
    if (bytes != NULL && address % PAGE_SIZE == 0)
        label = *(const struct semaphore_label *)((const char *)bytes + SEMAPHORE_LABEL_OFFSET);
    if (label.seal != SEMAPHORE_LABEL_SEAL) {
        snprintf(name, OBJECT_NAME_SIZE, "{data %d 0x%lx 0}", pid, address);
        return;
    }
    label.name[sizeof label.name - 1] = '\0';
    snprintf(name, OBJECT_NAME_SIZE, "\"/%s\"", label.name);
    report_clean(name);
}

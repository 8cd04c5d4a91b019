/* Checks an ELF file and copies its segments into an address space. */
#include "proc/elf.h"
#include <errno.h>
#include <string.h>
#include <sys/mman.h>

struct header {
    char identity[16];
    uint16_t type, machine;
    uint32_t version;
    uint64_t entry, segments, sections;
    uint32_t flags;
    uint16_t header_size, segment_size, segment_count;
};

struct segment {
    uint32_t type, flags;
    uint64_t offset, address, physical_address, file_size, memory_size, alignment;
};

enum { TYPE_EXECUTABLE = 2, MACHINE_X86_64 = 62 };
enum { SEGMENT_LOAD = 1, SEGMENT_INTERPRETER = 3, SEGMENT_EXECUTE = 1, SEGMENT_WRITE = 2 };
enum { SEGMENT_STACK = 0x6474e551 };

static bool is_within(uint64_t start, uint64_t length, uint64_t limit)
{
    return start <= limit && length <= limit - start;
}

static bool is_sound(const struct header *header, size_t file_size)
{
    return memcmp(header->identity, "\177ELF\2\1", 6) == 0 && header->type == TYPE_EXECUTABLE &&
           header->machine == MACHINE_X86_64 && header->segment_size == sizeof(struct segment) &&
           is_within(header->segments, header->segment_count * sizeof(struct segment), file_size);
}

static long copy_segment(struct address_space *space, const struct segment *segment,
                         const char *file)
{
    for (size_t done = 0; done < segment->file_size;) {
        user_address at = segment->address + done;
        char *page = address_space_insert(space, at, NULL);
        if (page == NULL)
            return -ENOMEM;
        size_t count = PAGE_SIZE - at % PAGE_SIZE;
        count = count < segment->file_size - done ? count : segment->file_size - done;
        memcpy(page + at % PAGE_SIZE, file + segment->offset + done, count);
        done += count;
    }
    return 0;
}

static long load_segment(struct address_space *space, const struct segment *segment,
                         const char *file, size_t size)
{
    if (!is_within(segment->offset, segment->file_size, size) || segment->address < USER_BOTTOM ||
        !is_within(segment->address, segment->memory_size, USER_TOP) ||
        segment->file_size > segment->memory_size)
        return -ENOEXEC;
    int protection = PROT_READ | (segment->flags & SEGMENT_WRITE ? PROT_WRITE : 0) |
                     (segment->flags & SEGMENT_EXECUTE ? PROT_EXEC : 0);
    user_address start = page_round_down(segment->address);
    long result = address_space_reserve(
        space, start, segment->address + segment->memory_size - start, protection, REGION_IMAGE);
    if (result < 0)
        return result == -EEXIST ? -ENOEXEC : result;
    return copy_segment(space, segment, file);
}

/* GCC puts code on the stack for a pointer to a nested function. No other thread has the space. */
static void allow_code_on_stack(struct address_space *space)
{
    list_for_each (region, &space->regions, struct region, link) {
        if (region->kind == REGION_STACK)
            region->protection |= PROT_EXEC;
    }
}

long elf_load(struct address_space *space, const char *file, size_t size, user_address *entry)
{
    struct header header;
    if (size < sizeof header)
        return -ENOEXEC;
    memcpy(&header, file, sizeof header);
    if (!is_sound(&header, size))
        return -ENOEXEC;

    for (size_t i = 0; i < header.segment_count; i++) {
        struct segment segment;
        memcpy(&segment, file + header.segments + i * sizeof segment, sizeof segment);
        long result = segment.type == SEGMENT_INTERPRETER ? -ENOEXEC : 0;
        if (segment.type == SEGMENT_LOAD && segment.memory_size > 0)
            result = load_segment(space, &segment, file, size);
        if (segment.type == SEGMENT_STACK && (segment.flags & SEGMENT_EXECUTE))
            allow_code_on_stack(space);
        if (result < 0)
            return result;
    }
    *entry = header.entry;
    return address_space_peek(space, header.entry) != NULL ? 0 : -ENOEXEC;
}

/* Copies what is needed out of the Multiboot information, which lies in memory soon reused. */
#include "arch/multiboot.h"
#include "arch/address.h"
#include <stddef.h>

struct information {
    uint32_t flags, lower_kib, upper_kib, unused[2];
    uint32_t module_count, modules, symbols[4];
    uint32_t map_size, map;
};

struct module {
    uint32_t start, end, name, reserved;
};

struct map_entry {
    uint32_t size; /* of the rest */
    uint64_t start, length;
    uint32_t type;
} __attribute__((packed));

/* A field means nothing unless its flag is set. */
enum { HAS_SIZES = 1, HAS_MODULES = 8, HAS_MAP = 64 };
enum { UPPER_MEMORY = 1 << 20 };

extern const char kernel_end[];

struct boot_memory boot_memory;

static void add(struct range_list *list, uintptr_t start, uintptr_t end)
{
    if (end > PHYSICAL_LIMIT)
        end = PHYSICAL_LIMIT;
    if (start < end && list->count < RANGE_LIMIT)
        list->ranges[list->count++] = (struct range){start, end};
}

static void reserve(struct range_list *list, uintptr_t start, uintptr_t end)
{
    struct range_list before = *list;
    list->count = 0;
    start = page_round_down(start);
    end = page_round_up(end);
    for (struct range *range = before.ranges; range < before.ranges + before.count; range++) {
        add(list, range->start, range->end < start ? range->end : start);
        add(list, range->start > end ? range->start : end, range->end);
    }
}

static void read_map(const struct information *given, struct boot_memory *memory)
{
    for (uint32_t offset = 0; offset < given->map_size;) {
        const struct map_entry *entry = from_physical(given->map + offset);
        uintptr_t end = entry->start + entry->length;
        if (entry->type == MEMORY_FREE)
            add(&memory->free, page_round_up(entry->start), page_round_down(end));
        else if (entry->type == MEMORY_ACPI)
            add(&memory->acpi, entry->start, end);
        offset += entry->size + sizeof entry->size;
    }
}

const char *multiboot_describe(uintptr_t information, struct boot_memory *memory)
{
    if (information == 0)
        return "the kernel was not started by a Multiboot loader";
    const struct information *given = from_physical(information);
    if (given->flags & HAS_MAP)
        read_map(given, memory);
    else if (given->flags & HAS_SIZES)
        add(&memory->free, UPPER_MEMORY, page_round_down(UPPER_MEMORY + given->upper_kib * 1024UL));
    if (memory->free.count == 0)
        return "the boot loader did not say how much memory there is";
    reserve(&memory->free, 0, (uintptr_t)kernel_end - KERNEL_BASE);

    const struct module *modules = from_physical(given->modules);
    for (uint32_t i = 0; (given->flags & HAS_MODULES) && i < given->module_count; i++) {
        add(&memory->modules, modules[i].start, modules[i].end);
        reserve(&memory->free, modules[i].start, modules[i].end);
    }
    return NULL;
}

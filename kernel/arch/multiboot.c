/* Copies what is needed out of the Multiboot information, which lies in memory soon reused. */
#include "arch/multiboot.h"
#include "mem/page.h"

struct information {
    uint32_t flags, unused[4];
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

enum { HAS_MODULES = 8 };

extern const char kernel_end[];

struct boot_memory boot_memory;

static void add(struct range_list *list, uintptr_t start, uintptr_t end)
{
    if (end > PHYSICAL_LIMIT)
        end = PHYSICAL_LIMIT;
    if (start < end && list->count < RANGE_LIMIT)
        list->ranges[list->count++] = (struct range){start, end};
}

static void reserve(uintptr_t start, uintptr_t end)
{
    struct range_list before = boot_memory.free;
    boot_memory.free.count = 0;
    start = page_round_down(start);
    end = page_round_up(end);
    for (struct range *range = before.ranges; range < before.ranges + before.count; range++) {
        add(&boot_memory.free, range->start, range->end < start ? range->end : start);
        add(&boot_memory.free, range->start > end ? range->start : end, range->end);
    }
}

void multiboot_read(uintptr_t information)
{
    const struct information *given = from_physical(information);
    for (uint32_t offset = 0; offset < given->map_size;) {
        const struct map_entry *entry = from_physical(given->map + offset);
        uintptr_t end = entry->start + entry->length;
        if (entry->type == MEMORY_FREE)
            add(&boot_memory.free, page_round_up(entry->start), page_round_down(end));
        else if (entry->type == MEMORY_ACPI)
            add(&boot_memory.acpi, entry->start, end);
        offset += entry->size + sizeof entry->size;
    }
    reserve(0, (uintptr_t)kernel_end - KERNEL_BASE);

    const struct module *modules = from_physical(given->modules);
    for (uint32_t i = 0; (given->flags & HAS_MODULES) && i < given->module_count; i++) {
        add(&boot_memory.modules, modules[i].start, modules[i].end);
        reserve(modules[i].start, modules[i].end);
    }
}

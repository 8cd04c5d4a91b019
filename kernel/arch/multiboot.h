/* What the boot loader tells the kernel: the memory map and the boot archives. */
#pragma once

#include <stdint.h>

enum { MEMORY_FREE = 1, MEMORY_ACPI = 3, RANGE_LIMIT = 64 };

/* Physical addresses, from `start` up to but not including `end`. */
struct range {
    uintptr_t start, end;
};

struct range_list {
    int count;
    struct range ranges[RANGE_LIMIT];
};

struct boot_memory {
    struct range_list free; /* whole pages that hold neither the kernel nor a module */
    struct range_list acpi;
    struct range_list modules;
};

extern struct boot_memory boot_memory;

/* Fills in `memory`, which starts empty. Returns NULL, or why the kernel cannot start. */
const char *multiboot_describe(uintptr_t information, struct boot_memory *memory);

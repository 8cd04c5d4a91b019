// cpus: 1
/* A field of the Multiboot information counts only if its flag is set. */
#include "arch/layout.h"
#include "arch/multiboot.h"
#include "base/panic.h"
#include <string.h>

enum { MIB = 1 << 20, SIZES = 1, MAP = 64 };
enum { FLAGS = 0, UPPER_KIB = 2, MODULE_COUNT = 5, MODULES = 6, MAP_SIZE = 11, MAP_PLACE = 12 };

static uint32_t physical(const void *variable)
{
    return (uintptr_t)variable - KERNEL_BASE;
}

static const char *complaint;

static struct boot_memory read_with(uint32_t flags)
{
    static const uint32_t map[] = {20, 64 * MIB, 0, 16 * MIB, 0, MEMORY_FREE};
    static const uint32_t module[] = {65 * MIB, 66 * MIB, 0, 0};
    static uint32_t fields[13] = {[UPPER_KIB] = 31 * 1024, [MODULE_COUNT] = 1};
    fields[FLAGS] = flags;
    fields[MODULES] = physical(module);
    fields[MAP_SIZE] = sizeof map;
    fields[MAP_PLACE] = physical(map);
    struct boot_memory memory = {0};
    complaint = multiboot_describe(physical(fields), &memory);
    return memory;
}

static bool frees_only_up_to(uint32_t flags, uintptr_t end)
{
    struct boot_memory memory = read_with(flags);
    return memory.modules.count == 0 && memory.free.count == 1 && memory.free.ranges[0].end == end;
}

void test_main(void)
{
    ASSERT(frees_only_up_to(SIZES | MAP, 80 * MIB));
    ASSERT(frees_only_up_to(SIZES, 32 * MIB));
    ASSERT(complaint == NULL);
    read_with(0);
    ASSERT(strcmp(complaint, "the boot loader did not say how much memory there is") == 0);
}

/* Finds the CPUs, the interrupt controllers and a timer of known rate in the ACPI tables. */
#include "arch/acpi.h"
#include "arch/address.h"
#include "arch/multiboot.h"
#include <string.h>

/* Offsets of fields, from the ACPI specification. */
enum {
    POINTER_SIZE = 20,
    POINTER_ROOT_TABLE = 16,
    TABLE_LENGTH = 4,
    TABLE_BODY = 36,
    MADT_ENTRIES = 44,
    FADT_TIMER_PORT = 76,
};

enum { ENTRY_CPU, ENTRY_IO_APIC, ENTRY_IRQ_OVERRIDE };

struct machine machine;

static uint32_t read32(const uint8_t *bytes)
{
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static const uint8_t *search_for_pointer(struct range range)
{
    for (uintptr_t at = range.start; at + POINTER_SIZE <= range.end; at += 4) {
        const uint8_t *bytes = from_physical(at);
        if (bytes[0] != 'R' || memcmp(bytes, "RSD PTR ", 8) != 0)
            continue;
        uint8_t sum = 0;
        for (int i = 0; i < POINTER_SIZE; i++)
            sum += bytes[i];
        if (sum == 0 && read32(bytes + POINTER_ROOT_TABLE) != 0)
            return bytes;
    }
    return NULL;
}

/* A BIOS keeps the root pointer below 1 MiB. UEFI keeps it with the tables, and Multiboot does
 * not pass its address on. */
static const uint8_t *find_root_table(void)
{
    const uint8_t *pointer = search_for_pointer((struct range){0xe0000, 0x100000});
    for (int i = 0; pointer == NULL && i < boot_memory.acpi.count; i++)
        pointer = search_for_pointer(boot_memory.acpi.ranges[i]);
    return pointer != NULL ? from_physical(read32(pointer + POINTER_ROOT_TABLE)) : NULL;
}

static const uint8_t *find_table(const uint8_t *root, const char *signature)
{
    for (uint32_t at = TABLE_BODY; root != NULL && at < read32(root + TABLE_LENGTH); at += 4) {
        const uint8_t *table = from_physical(read32(root + at));
        if (memcmp(table, signature, 4) == 0)
            return table;
    }
    return NULL;
}

static void read_madt(const uint8_t *table)
{
    machine.local_apic = read32(table + TABLE_BODY);
    for (int irq = 0; irq < ISA_IRQ_COUNT; irq++)
        machine.irq_pin[irq] = irq;

    const uint8_t *end = table + read32(table + TABLE_LENGTH);
    for (const uint8_t *entry = table + MADT_ENTRIES; entry < end; entry += entry[1]) {
        if (entry[0] == ENTRY_CPU && (entry[4] & 1) && machine.cpu_count < CPU_LIMIT)
            machine.apic_ids[machine.cpu_count++] = entry[3];
        else if (entry[0] == ENTRY_IO_APIC && read32(entry + 8) == 0)
            machine.io_apic = read32(entry + 4);
        else if (entry[0] == ENTRY_IRQ_OVERRIDE && entry[3] < ISA_IRQ_COUNT)
            machine.irq_pin[entry[3]] = read32(entry + 4);
    }
}

bool acpi_read(void)
{
    const uint8_t *root = find_root_table();
    const uint8_t *madt = find_table(root, "APIC"), *fadt = find_table(root, "FACP");
    if (madt == NULL || fadt == NULL)
        return false;
    read_madt(madt);
    machine.timer_port = read32(fadt + FADT_TIMER_PORT);
    return true;
}

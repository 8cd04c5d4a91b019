/* What the firmware's ACPI tables say about the machine. */
#pragma once

#include "common/abi.h"
#include <stdbool.h>

enum { ISA_IRQ_COUNT = 16 };

struct machine {
    int cpu_count;
    uint8_t apic_ids[CPU_LIMIT];
    uintptr_t local_apic, io_apic;
    uint32_t irq_pin[ISA_IRQ_COUNT]; /* which pin of the I/O APIC each ISA interrupt is wired to */
    uint16_t timer_port;             /* the power-management timer */
};

extern struct machine machine;

/* Fills in `machine`. False if a table is missing. */
bool acpi_read(void);

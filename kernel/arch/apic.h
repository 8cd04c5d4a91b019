/* The interrupt controllers: one local APIC for each CPU, and the I/O APIC for devices. */
#pragma once

#include "arch/cpu.h"

/* Kinds of message, besides a plain vector. */
enum { APIC_NMI = 0x400, APIC_INIT = 0x4500, APIC_STARTUP = 0x4600 };

enum { APIC_EVERY_CPU = 0xff };

void apic_init(void);
int apic_own_id(void);
void apic_end_interrupt(void);

/* Interrupts another CPU, or this one. Interrupts must be disabled. */
void apic_send(const struct cpu *cpu, uint32_t message);
/* Safe even in the handler of a non-maskable interrupt. */
void apic_send_self(int vector);

void apic_route(int irq, uint32_t message, int apic_id);

/* The timer counts down once, and interrupts at zero. A count of 0 stops it. */
void apic_timer_start(uint32_t count);
void apic_timer_repeat(uint32_t count, int vector); /* from now on, and for ever */
uint32_t apic_timer_read(void);

/* Single x86 instructions that C has no words for. */
#pragma once

#include "arch/layout.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline uint8_t port_read8(uint16_t port)
{
    uint8_t value;
    __asm__ volatile("inb %1, %0" : "=a"(value) : "Nd"(port));
    return value;
}

static inline uint32_t port_read32(uint16_t port)
{
    uint32_t value;
    __asm__ volatile("inl %1, %0" : "=a"(value) : "Nd"(port));
    return value;
}

static inline void port_write8(uint16_t port, uint8_t value)
{
    __asm__ volatile("outb %0, %1" : : "a"(value), "Nd"(port));
}

static inline void port_write16(uint16_t port, uint16_t value)
{
    __asm__ volatile("outw %0, %1" : : "a"(value), "Nd"(port));
}

static inline void port_write_bytes(uint16_t port, const void *bytes, size_t count)
{
    __asm__ volatile("rep outsb" : "+S"(bytes), "+c"(count) : "d"(port) : "memory");
}

static inline void write_msr(uint32_t number, uint64_t value)
{
    __asm__ volatile("wrmsr" : : "c"(number), "a"((uint32_t)value), "d"(value >> 32) : "memory");
}

static inline uint64_t read_timestamp(void)
{
    uint32_t low, high;
    __asm__ volatile("rdtsc" : "=a"(low), "=d"(high));
    return (uint64_t)high << 32 | low;
}

static inline uintptr_t read_fault_address(void)
{
    uintptr_t value;
    __asm__ volatile("mov %%cr2, %0" : "=r"(value));
    return value;
}

/* Also empties the TLB. */
static inline void write_page_root(uintptr_t physical)
{
    __asm__ volatile("mov %0, %%cr3" : : "r"(physical) : "memory");
}

static inline void flush_tlb(void)
{
    __asm__ volatile("mov %%cr3, %%rax; mov %%rax, %%cr3" : : : "rax", "memory");
}

static inline void flush_tlb_entry(uintptr_t address)
{
    __asm__ volatile("invlpg (%0)" : : "r"(address) : "memory");
}

static inline bool interrupt_flag(void)
{
    uint64_t flags;
    __asm__ volatile("pushfq; pop %0" : "=r"(flags) : : "memory");
    return (flags & FLAG_INTERRUPTS) != 0;
}

static inline void clear_interrupt_flag(void)
{
    __asm__ volatile("cli" : : : "memory");
}

static inline void set_interrupt_flag(void)
{
    __asm__ volatile("sti" : : : "memory");
}

/* `sti` takes effect one instruction late, so no interrupt can slip in before the halt. */
static inline void enable_interrupts_and_halt(void)
{
    __asm__ volatile("sti; hlt" : : : "memory");
}

static inline _Noreturn void halt_forever(void)
{
    for (;;)
        __asm__ volatile("cli; hlt");
}

/* Every spin loop needs this: where QEMU runs all CPUs on one host thread, it lets the next run. */
static inline void cpu_pause(void)
{
    __asm__ volatile("pause" : : : "memory");
}

/* For turn number `turn` of a spin loop that should be quick: QEMU makes `pause` slow. */
static inline void cpu_relax(unsigned turn)
{
    if (turn % 256 == 255)
        cpu_pause();
}

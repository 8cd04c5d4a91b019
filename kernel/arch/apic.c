/* Programs the local APIC and the I/O APIC. */
#include "arch/apic.h"
#include "arch/acpi.h"
#include "arch/address.h"
#include "arch/trap.h"

enum local_register {
    LOCAL_ID = 0x20,
    LOCAL_TASK_PRIORITY = 0x80,
    LOCAL_END_OF_INTERRUPT = 0xb0,
    LOCAL_SPURIOUS = 0xf0,
    LOCAL_COMMAND = 0x300,
    LOCAL_COMMAND_TARGET = 0x310,
    LOCAL_TIMER = 0x320,
    LOCAL_LEGACY_PIN = 0x350,
    LOCAL_TIMER_START = 0x380,
    LOCAL_TIMER_COUNT = 0x390,
    LOCAL_TIMER_DIVIDER = 0x3e0,
};

enum { ENABLED = 0x100, MASKED = 0x10000, PERIODIC = 0x20000, DIVIDE_BY_16 = 3 };
enum { TO_SELF = 0x40000 };
enum { IO_SELECT = 0, IO_WINDOW = 4, IO_FIRST_ROUTE = 0x10 };
enum { LEGACY_MASK_PORT_1 = 0x21, LEGACY_MASK_PORT_2 = 0xa1 };

static volatile uint32_t *local(enum local_register offset)
{
    return from_physical(machine.local_apic + offset);
}

void apic_init(void)
{
    port_write8(LEGACY_MASK_PORT_1, 0xff);
    port_write8(LEGACY_MASK_PORT_2, 0xff);
    *local(LOCAL_SPURIOUS) = ENABLED | VECTOR_SPURIOUS;
    *local(LOCAL_LEGACY_PIN) = MASKED;
    *local(LOCAL_TASK_PRIORITY) = 0;
    *local(LOCAL_TIMER_DIVIDER) = DIVIDE_BY_16;
    *local(LOCAL_TIMER) = VECTOR_TIMER;
}

int apic_own_id(void)
{
    return (int)(*local(LOCAL_ID) >> 24);
}

void apic_end_interrupt(void)
{
    *local(LOCAL_END_OF_INTERRUPT) = 0;
}

void apic_send(const struct cpu *cpu, uint32_t message)
{
    /* A non-maskable interrupt's handler may send between another sender's two writes. */
    uint32_t interrupted_target = message == APIC_NMI ? *local(LOCAL_COMMAND_TARGET) : 0;
    *local(LOCAL_COMMAND_TARGET) = (uint32_t)cpu->apic_id << 24;
    *local(LOCAL_COMMAND) = message;
    if (message == APIC_NMI)
        *local(LOCAL_COMMAND_TARGET) = interrupted_target;
}

void apic_send_self(int vector)
{
    *local(LOCAL_COMMAND) = TO_SELF | vector;
}

void apic_route(int irq, uint32_t message, int apic_id)
{
    volatile uint32_t *io = from_physical(machine.io_apic);
    uint32_t route = IO_FIRST_ROUTE + 2 * machine.irq_pin[irq];
    io[IO_SELECT] = route + 1;
    io[IO_WINDOW] = (uint32_t)apic_id << 24;
    io[IO_SELECT] = route;
    io[IO_WINDOW] = message;
}

void apic_timer_start(uint32_t count)
{
    *local(LOCAL_TIMER_START) = count;
}

void apic_timer_repeat(uint32_t count, int vector)
{
    *local(LOCAL_TIMER) = PERIODIC | vector;
    apic_timer_start(count);
}

uint32_t apic_timer_read(void)
{
    return *local(LOCAL_TIMER_COUNT);
}

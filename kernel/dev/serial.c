/* Drives a serial port: polled output, and input that raises an interrupt. */
#include "dev/serial.h"
#include "arch/x86.h"

enum { DATA, INTERRUPTS, FIFO_CONTROL, LINE_CONTROL, MODEM_CONTROL, LINE_STATUS };
enum { HAS_INPUT = 0x01, HAS_ROOM = 0x20, ALL_SENT = 0x40, NO_SUCH_PORT = 0xff };
enum { SET_DIVISOR = 0x80, EIGHT_BITS = 0x03, FIFO_ON_AND_DEEP = 0xc7, READY_AND_WIRED = 0x0b };

void serial_init(enum serial_port port, bool interrupt_on_input)
{
    port_write8(port + LINE_CONTROL, SET_DIVISOR);
    port_write8(port + DATA, 1); /* 115,200 baud */
    port_write8(port + INTERRUPTS, 0);
    port_write8(port + LINE_CONTROL, EIGHT_BITS);
    port_write8(port + FIFO_CONTROL, FIFO_ON_AND_DEEP);
    port_write8(port + MODEM_CONTROL, READY_AND_WIRED);
    port_write8(port + INTERRUPTS, interrupt_on_input);
}

static void await_status(enum serial_port port, uint8_t bit)
{
    while (!(port_read8(port + LINE_STATUS) & bit))
        cpu_pause();
}

void serial_write(enum serial_port port, uint8_t byte)
{
    await_status(port, HAS_ROOM);
    port_write8(port + DATA, byte);
}

void serial_drain(enum serial_port port)
{
    await_status(port, ALL_SENT);
}

int serial_read(enum serial_port port)
{
    uint8_t status = port_read8(port + LINE_STATUS);
    return status != NO_SUCH_PORT && (status & HAS_INPUT) ? port_read8(port + DATA) : -1;
}

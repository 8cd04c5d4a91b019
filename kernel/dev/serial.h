/* The 16550 serial ports. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum serial_port { COM1 = 0x3f8, COM2 = 0x2f8 };
enum { COM1_IRQ = 4 };

void serial_init(enum serial_port port, bool interrupt_on_input);
void serial_write(enum serial_port port, uint8_t byte);

/* Waits until all that was written has left. */
void serial_drain(enum serial_port port);

/* The next byte, or -1. While bytes are left unread, the sender is held back. */
int serial_read(enum serial_port port);

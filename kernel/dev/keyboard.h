/* The PC keyboard, with the US layout. */
#pragma once

enum { KEYBOARD_IRQ = 1 };

/* The next byte, as a serial terminal would send it; or -1. For one caller at a time. */
int keyboard_read(void);

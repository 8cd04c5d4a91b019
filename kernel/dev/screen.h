/* The VGA text screen, which only a BIOS sets up. Without one, writing does nothing. */
#pragma once

void screen_init(void);

/* Knows CR, LF, backspace and tab, and the escape sequences that the shell uses. */
void screen_write(char byte);

/* A very small terminal on the 80 by 25 text screen. */
#include "dev/screen.h"
#include "arch/address.h"
#include "arch/x86.h"
#include <string.h>

enum { COLUMNS = 80, ROWS = 25, CELLS = COLUMNS * ROWS, GREY_ON_BLACK = 0x0700, ESCAPE = 0x1b };
enum { TEXT_MEMORY = 0xb8000, BIOS_VIDEO_MODE = 0x449, TEXT_MODE = 3 };
enum { VGA_STATUS_PORT = 0x3cc, CURSOR_PORT = 0x3d4, CURSOR_HIGH = 0x0e, CURSOR_LOW = 0x0f };

static uint16_t *cells; /* NULL if there is no screen */
static int cursor;
static enum { IN_TEXT, AFTER_ESCAPE, IN_SEQUENCE } state;
static int parameter;

static void erase(int from, int to)
{
    for (int cell = from; cell < to; cell++)
        cells[cell] = GREY_ON_BLACK | ' ';
}

void screen_init(void)
{
    if (port_read8(VGA_STATUS_PORT) == 0xff ||
        *(uint8_t *)from_physical(BIOS_VIDEO_MODE) != TEXT_MODE)
        return;
    cells = from_physical(TEXT_MEMORY);
    erase(0, CELLS);
}

static void obey_sequence(char command)
{
    int column = cursor % COLUMNS, count = parameter > 0 ? parameter : 1;
    if (command == 'C')
        cursor += count < COLUMNS - 1 - column ? count : COLUMNS - 1 - column;
    else if (command == 'D')
        cursor -= count < column ? count : column;
    else if (command == 'H')
        cursor = 0;
    else if (command == 'J')
        erase(parameter == 2 ? 0 : cursor, CELLS);
    else if (command == 'K')
        erase(cursor, cursor - column + COLUMNS);
}

static void put_text(unsigned char byte)
{
    if (byte == '\r')
        cursor -= cursor % COLUMNS;
    else if (byte == '\n')
        cursor += COLUMNS;
    else if (byte == '\b')
        cursor -= cursor > 0;
    else if (byte == '\t')
        cursor += 8 - cursor % 8;
    else if (byte >= ' ' && (byte < 0x80 || byte >= 0xc0)) /* one cell for a UTF-8 character */
        cells[cursor++] = GREY_ON_BLACK | (byte < 0x80 ? byte : '?');

    if (cursor >= CELLS) {
        memmove(cells, cells + COLUMNS, (CELLS - COLUMNS) * sizeof *cells);
        erase(CELLS - COLUMNS, CELLS);
        cursor -= COLUMNS;
    }
}

void screen_write(char byte)
{
    if (cells == NULL)
        return;
    if (byte == ESCAPE) {
        state = AFTER_ESCAPE;
    } else if (state == AFTER_ESCAPE) {
        state = byte == '[' ? IN_SEQUENCE : IN_TEXT;
        parameter = 0;
    } else if (state == IN_SEQUENCE && byte >= '0' && byte <= '?') {
        parameter = (parameter * 10 + byte - '0') % 1000;
    } else if (state == IN_SEQUENCE) {
        obey_sequence(byte);
        state = IN_TEXT;
    } else {
        put_text(byte);
    }
    port_write16(CURSOR_PORT, (cursor & 0xff00) | CURSOR_HIGH);
    port_write16(CURSOR_PORT, (cursor & 0xff) << 8 | CURSOR_LOW);
}

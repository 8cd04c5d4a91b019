/* Turns the bytes from a terminal into keys. */
#include "shell.h"

#include <unistd.h>

enum { ESCAPE = 0x1b, RUB_OUT = 0x7f };

int read_byte(void)
{
    unsigned char byte;
    return read(STDIN_FILENO, &byte, 1) == 1 ? byte : KEY_END_OF_INPUT;
}

static int numbered_key(int number)
{
    if (number == 1 || number == 7)
        return CONTROL('A');
    if (number == 4 || number == 8)
        return CONTROL('E');
    return number == 3 ? KEY_DELETE : KEY_NONE;
}

/* Reads what follows ESC [ or ESC O: numbers with separators, then one final character. */
static int read_sequence(void)
{
    int byte, number = 0;
    while ((byte = read_byte()) >= '0' && byte <= '9')
        number = number < 1000 ? number * 10 + byte - '0' : number;
    while (byte >= ' ' && byte < '@')
        byte = read_byte();

    switch (byte) {
    case 'A':
        return CONTROL('P');
    case 'B':
        return CONTROL('N');
    case 'C':
        return CONTROL('F');
    case 'D':
        return CONTROL('B');
    case 'H':
        return CONTROL('A');
    case 'F':
        return CONTROL('E');
    case '~':
        return numbered_key(number);
    default:
        return byte < ' ' ? byte : KEY_NONE;
    }
}

int read_key(void)
{
    static bool after_return; /* pasted lines may end in CR LF, which is one Enter */

    int key = read_byte();
    if (key == '\n' && after_return)
        key = read_byte();
    while (key == ESCAPE) {
        key = read_byte();
        if (key == '[' || key == 'O')
            key = read_sequence();
    }
    after_return = key == '\r';
    if (key == RUB_OUT)
        return '\b';
    return key == '\r' ? '\n' : key;
}

/* Turns scan codes into bytes. */
#include "dev/keyboard.h"
#include "arch/x86.h"

enum { DATA_PORT = 0x60, STATUS_PORT = 0x64, HAS_INPUT = 0x01, FROM_MOUSE = 0x20, ABSENT = 0xff };
enum { CONTROL = 0x1d, LEFT_SHIFT = 0x2a, RIGHT_SHIFT = 0x36, CAPS_LOCK = 0x3a, RELEASED = 0x80 };

/* By scan code. */
static const char plain[] =
    "\0\0331234567890-=\177\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ";
static const char shifted[] =
    "\0\033!@#$%^&*()_+\177\tQWERTYUIOP{}\r\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ";
static const char *const sequences[RELEASED] = {
    [0x47] = "\033[H", [0x48] = "\033[A", [0x4b] = "\033[D",  [0x4d] = "\033[C",
    [0x4f] = "\033[F", [0x50] = "\033[B", [0x53] = "\033[3~",
};

static bool control, shift, caps_lock;
static const char *pending = ""; /* the rest of a sequence */

/* The byte for a scan code, or 0. */
static char translate(unsigned code)
{
    bool pressed = code < RELEASED;
    unsigned key = code % RELEASED;
    if (key == CONTROL) {
        control = pressed;
    } else if (key == LEFT_SHIFT || key == RIGHT_SHIFT) {
        shift = pressed;
    } else if (key == CAPS_LOCK) {
        caps_lock ^= pressed;
    } else if (pressed && sequences[key] != NULL) {
        pending = sequences[key];
        return *pending++;
    } else if (pressed && key < sizeof plain) {
        bool letter = plain[key] >= 'a' && plain[key] <= 'z';
        if (control && letter)
            return (char)(plain[key] - 'a' + 1);
        return (shift != (caps_lock && letter) ? shifted : plain)[key];
    }
    return 0;
}

int keyboard_read(void)
{
    if (*pending != '\0')
        return *pending++;
    for (uint8_t status; (status = port_read8(STATUS_PORT)) != ABSENT && (status & HAS_INPUT);) {
        uint8_t code = port_read8(DATA_PORT);
        int byte = status & FROM_MOUSE ? 0 : translate(code);
        if (byte != 0)
            return byte;
    }
    return -1;
}

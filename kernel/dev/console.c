/* Writes to the console. */
#include "dev/console.h"
#include "arch/atomic.h"
#include "base/report.h"
#include "dev/screen.h"
#include "dev/serial.h"
#include "mem/user_memory.h"
#include "sync/mutex.h"
#include <errno.h>

enum { UNSPLIT_SIZE = 64 * 1024 };

static bool is_terminal;

static struct mutex lock;           /* guards the devices, and: */
static enum stream selected_stream; /* none at first, so that the first write says which */

static void drain(void)
{
    serial_drain(COM1);
}

void console_init(bool is_stream)
{
    report_console = (struct report_console){console_write_unlocked, drain};
    is_terminal = !is_stream;
    mutex_init(&lock, "console");
    serial_init(COM1, true);
    screen_init();
}

bool console_is_terminal(void)
{
    return is_terminal;
}

static void put(char byte)
{
    serial_write(COM1, byte);
    screen_write(byte);
}

void console_write_unlocked(const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (is_terminal && bytes[i] == '\n')
            put('\r');
        if (!is_terminal && (uint8_t)bytes[i] == STREAM_ESCAPE)
            serial_write(COM1, STREAM_ESCAPE);
        put(bytes[i]);
    }
}

static void begin_write(enum stream stream)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    if (!is_terminal && stream != selected_stream) {
        serial_write(COM1, STREAM_ESCAPE);
        serial_write(COM1, stream);
        selected_stream = stream;
    }
}

void console_write(const char *bytes, size_t size)
{
    begin_write(STREAM_OUTPUT);
    console_write_unlocked(bytes, size);
    mutex_release(&lock);
}

long console_write_user(enum stream stream, user_address bytes, size_t size)
{
    char piece[256];
    size_t done = 0;
    begin_write(stream);
    while (done < size) {
        size_t count = size - done < sizeof piece ? size - done : sizeof piece;
        if (!copy_from_user(piece, bytes + done, count))
            break;
        console_write_unlocked(piece, count);
        done += count;
        if (thread_is_killed(thread_current()))
            break;
        if (done % UNSPLIT_SIZE == 0) { /* others must get a turn, or Ctrl-C could not echo */
            mutex_release(&lock);
            begin_write(stream);
        }
    }
    mutex_release(&lock);
    return done > 0 || size == 0 ? (long)done : -EFAULT;
}

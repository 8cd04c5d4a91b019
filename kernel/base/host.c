/* Writes records to QEMU's debug port. */
#include "base/host.h"
#include "arch/x86.h"
#include "base/archive.h"

enum { DEBUG_PORT = 0xe9 };

static bool present;

/* The port is slow, so a report gathers here while it keeps the other CPUs stopped. */
static char buffer[32 * 1024];
static size_t used;

void host_init(void)
{
    present = setting_number("host", 0) == 1;
}

bool host_is_present(void)
{
    return present;
}

void host_flush(void)
{
    if (present)
        port_write_bytes(DEBUG_PORT, buffer, used);
    used = 0;
}

static void put(const char *text)
{
    for (; *text != '\0'; text++) {
        if (used == sizeof buffer)
            host_flush();
        buffer[used++] = *text;
    }
}

void host_send(const char *kind, const char *text)
{
    put(kind);
    if (text != NULL) {
        put(" ");
        put(text);
    }
    put("\n");
}

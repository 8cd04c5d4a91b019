/* Writes records to QEMU's debug port, and reads the host's requests from COM2. */
#include "dev/host.h"
#include "arch/apic.h"
#include "arch/trap.h"
#include "dev/archive.h"
#include "dev/serial.h"
#include "sync/atomic.h"

enum { DEBUG_PORT = 0xe9 };

static bool present;

/* The port is slow, so a report gathers here while it keeps the other CPUs stopped. */
static char buffer[32 * 1024];
static size_t used;

void host_init(void)
{
    present = setting_number("host", 0) == 1;
    if (present)
        serial_init(COM2, false);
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

static int *count_of(enum host_request request)
{
    static int counts[2];
    return &counts[request == HOST_ENDS_RUN];
}

bool host_wants_dump(void)
{
    int request = present ? serial_read(COM2) : -1;
    if (request == HOST_INTERRUPTS || request == HOST_ENDS_RUN) {
        atomic_fetch_and_add(count_of(request), 1);
        apic_send_self(VECTOR_HOST); /* the caller may have interrupted the holder of any lock */
    }
    return request == 'd';
}

int host_take_requests(enum host_request request)
{
    return atomic_exchange(count_of(request), 0);
}

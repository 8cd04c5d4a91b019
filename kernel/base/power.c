/* Powers QEMU's machine off. Any other machine just halts. */
#include "base/power.h"
#include "base/hooks.h"
#include "base/host.h"
#include "base/report.h"

enum { DEBUG_EXIT_PORT = 0xf4, ACPI_SOFT_OFF = 0x2000 };

/* Where SeaBIOS and OVMF put the power-management control register. */
enum { BIOS_POWER_PORT = 0x604, UEFI_POWER_PORT = 0xb004 };

void power_finish(const char *how, int number)
{
    report_console.drain();
    report_begin();
    trace_send();
    report_record("done %s %d", how, number);
    host_flush();
    power_off();
}

void power_off(void)
{
    port_write8(DEBUG_EXIT_PORT, 0);
    port_write16(BIOS_POWER_PORT, ACPI_SOFT_OFF);
    port_write16(UEFI_POWER_PORT, ACPI_SOFT_OFF);
    halt_forever();
}

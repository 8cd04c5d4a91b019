/* Reads the date from the CMOS real-time clock. */
#include "dev/calendar.h"
#include "arch/x86.h"

enum { SELECT_PORT = 0x70, DATA_PORT = 0x71 };
enum field { SECONDS = 0, MINUTES = 2, HOURS = 4, DAY = 7, MONTH = 8, YEAR = 9 };
enum { DAYS_FROM_1970_TO_2000 = 10957 };

/* The clock keeps two decimal digits in each byte. */
static unsigned read_field(enum field field)
{
    port_write8(SELECT_PORT, field);
    unsigned digits = port_read8(DATA_PORT);
    return digits / 16 * 10 + digits % 16;
}

static uint64_t read_once(void)
{
    static const uint16_t days_before[12] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    unsigned year = read_field(YEAR), month = (read_field(MONTH) + 11) % 12;
    unsigned leap_days = (year + 3) / 4 + (year % 4 == 0 && month >= 2);
    uint64_t days =
        DAYS_FROM_1970_TO_2000 + year * 365 + leap_days + days_before[month] + read_field(DAY) - 1;
    return ((days * 24 + read_field(HOURS)) * 60 + read_field(MINUTES)) * 60 + read_field(SECONDS);
}

/* The clock may tick between two fields, so it is read until two readings agree. */
uint64_t calendar_read(void)
{
    uint64_t earlier, later = read_once();
    do {
        earlier = later;
        later = read_once();
    } while (later != earlier);
    return later;
}

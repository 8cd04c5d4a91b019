// status: 125
// report: monitor "bank" is left from outside by thread "test_main" at test_main \(monitor_from_outside\.c:13\)
/* Signal-and-leave has left the monitor already. */
#include "support/test.h"
#include "sync/monitor.h"

void test_main(void)
{
    struct monitor bank;
    monitor_init(&bank, "bank");
    monitor_enter(&bank, WAIT_FOREVER);
    monitor_signal(&bank, 0, MONITOR_SIGNAL_AND_LEAVE, WAIT_FOREVER);
    monitor_leave(&bank);
}

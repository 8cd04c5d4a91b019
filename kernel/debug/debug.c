/* Starts the diagnostics. */
#include "base/hooks.h"
#include "debug/host_requests.h"
#include "debug/trace.h"
#include "debug/virtual_time.h"
#include "debug/watchdog.h"

void debug_init(void)
{
    host_requests_init();
    virtual_time_init();
}

void debug_start(void)
{
    trace_init();
    watchdog_start();
}

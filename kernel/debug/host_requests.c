/* Reads the host's requests from COM2, and carries out those that may have to sleep. */
#include "debug/host_requests.h"
#include "arch/apic.h"
#include "base/hooks.h"
#include "base/host.h"
#include "base/report.h"
#include "dev/serial.h"
#include "proc/extension.h"
#include "proc/process.h"
#include "proc/supervisor.h"
#include <signal.h>

enum { DUMP = 'd', INTERRUPT = 'i', END_RUN = 'e' };

static int interrupts, ends; /* yet to be served */

void host_requests_init(void)
{
    if (host_is_present())
        serial_init(COM2, false);
    trap_handlers.interrupts[VECTOR_HOST] = supervisor_wake_soon;
}

bool host_wants_dump(void)
{
    int request = host_is_present() ? serial_read(COM2) : -1;
    if (request == INTERRUPT || request == END_RUN) {
        atomic_fetch_and_add(request == INTERRUPT ? &interrupts : &ends, 1);
        apic_send_self(VECTOR_HOST); /* the caller may have interrupted the holder of any lock */
    }
    return request == DUMP;
}

static void answer(const char *record)
{
    report_begin();
    report_record("%s", record);
    report_end();
}

void host_serve_requests(void)
{
    for (int count = atomic_exchange(&interrupts, 0); count > 0; count--) {
        if (process_count() == 0) /* a kernel test */
            supervisor_end_run(KILLED_BY(SIGINT));
        process_interrupt_job(FIRST_JOB->id);
        answer("interrupted");
    }
    if (atomic_exchange(&ends, 0) > 0) {
        extensions_end_run();
        answer("ended");
    }
}

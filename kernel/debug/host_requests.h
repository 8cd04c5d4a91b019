/* What the host command asks of a running kernel (docs/host-protocol.md). */
#pragma once

#include <stdbool.h>

void host_requests_init(void);

/* Reads one request, with no lock. Any but a dump is kept, and the supervisor is woken for it. */
bool host_wants_dump(void);

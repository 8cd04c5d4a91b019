/* The channel to the host command, which no program can write to (docs/host-protocol.md). */
#pragma once

#include <stdbool.h>

void host_init(void);
bool host_is_present(void);

/* Only inside a report. Sends one record; `text` may be NULL. */
void host_send(const char *kind, const char *text);
void host_flush(void);

/* Reads one request, with no lock. Any but a dump is kept, and the supervisor is told. */
bool host_wants_dump(void);

/* How many such requests have come since the last call. */
enum host_request { HOST_INTERRUPTS = 'i', HOST_ENDS_RUN = 'e' };
int host_take_requests(enum host_request request);

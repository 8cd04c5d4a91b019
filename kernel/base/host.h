/* The channel to the host command, which no program can write to (docs/host-protocol.md). */
#pragma once

#include <stdbool.h>

void host_init(void);
bool host_is_present(void);

/* Only inside a report. Sends one record; `text` may be NULL. */
void host_send(const char *kind, const char *text);
void host_flush(void);

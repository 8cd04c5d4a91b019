/* Why the states of a program do not repeat. */
#pragma once

/* Sends a report of the variables that have not come back to a value on the way to the latest
 * states (docs/host-protocol.md). Call it between steps. */
void growth_report(void);

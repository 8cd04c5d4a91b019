/* The program's standard streams under the checker: the same input in every trial, and output
 * that is kept and not shown. */
#pragma once

void streams_init(void);
void streams_reset(void);

/* The program's standard streams under the checker: the same input in every trial, and output
 * that is kept and not shown. */
#pragma once

#include <stdint.h>

void streams_init(void);
void streams_reset(void);

/* Differs between trials whose standard output differs. */
uint64_t streams_output_identity(void);

/* Inside a report: sends the standard output as `output` records. */
void streams_report(void);

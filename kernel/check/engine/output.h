/* What a schedule has printed. */
#pragma once

#include <stddef.h>

/* Inside a report: what a schedule has printed, as `output` records. */
void report_output(const char *bytes, size_t size);

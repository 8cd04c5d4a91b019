/* What a schedule has printed. It is kept, and shown only in a report. */
#pragma once

#include <stddef.h>
#include <stdint.h>

void output_reset(void);
void output_keep(const char *bytes, size_t size);

/* Differs between schedules whose output differs. */
uint64_t output_identity(void);

/* That starts as 0, and changes so with each byte. */
static inline uint64_t output_hash_with(uint64_t hash, uint8_t byte)
{
    return (hash ^ byte) * 0x100000001b3 + 1;
}

/* Inside a report: sends the start of the output as `output` records. */
void output_report(void);

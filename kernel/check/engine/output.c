/* Keeps the start of the output and a hash of it all, and sends the start in hexadecimal. */
#include "check/engine/output.h"
#include "base/report.h"

enum { OUTPUT_LIMIT = 16 * 1024, PIECE = 128 };

static char kept[OUTPUT_LIMIT];
static size_t kept_size;
static uint64_t hash;

void output_reset(void)
{
    kept_size = hash = 0;
}

void output_keep(const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        hash = output_hash_with(hash, bytes[i]);
        if (kept_size < OUTPUT_LIMIT)
            kept[kept_size++] = bytes[i];
    }
}

uint64_t output_identity(void)
{
    return hash;
}

void output_report(void)
{
    char digits[2 * PIECE + 1];
    for (size_t done = 0; done < kept_size; done += PIECE) {
        report_encode_bytes(digits, kept + done,
                            kept_size - done < PIECE ? kept_size - done : PIECE);
        report_record("output %s", digits);
    }
}

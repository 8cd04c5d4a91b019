/* Sends output to the host, in hexadecimal. */
#include "check/engine/output.h"
#include "base/report.h"

enum { OUTPUT_PIECE = 128 };

void report_output(const char *bytes, size_t size)
{
    char digits[2 * OUTPUT_PIECE + 1];
    for (size_t done = 0; done < size; done += OUTPUT_PIECE) {
        report_encode_bytes(digits, bytes + done,
                            size - done < OUTPUT_PIECE ? size - done : OUTPUT_PIECE);
        report_record("output %s", digits);
    }
}

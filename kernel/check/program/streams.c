/* Stands in for the console. */
#include "check/program/streams.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/output.h"
#include "check/program/arena.h"
#include "check/program/program_log.h"
#include "check/program/trial.h"
#include "dev/console.h"
#include "mem/user_memory.h"
#include "proc/file.h"
#include <errno.h>
#include <string.h>

enum { OUTPUT_LIMIT = 16 * 1024, PIECE = 96 };

static struct member input;
static size_t input_taken;

static char *output; /* its start only */
static size_t output_size;
static uint64_t output_identity;

static long give_input(user_address buffer, size_t size)
{
    static bool warned;
    if (input.size == 0 && !warned)
        report_line("The program reads standard input, and is given none. "
                    "Use `--input FILE`, or `--input -` for a pipe.");
    warned = true;
    size = size < input.size - input_taken ? size : input.size - input_taken;
    if (size > 0 && !copy_to_user(buffer, input.data + input_taken, size))
        return -EFAULT;
    input_taken += size;
    return (long)size;
}

static void keep(const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++, output_size++) {
        output_identity = (output_identity ^ (uint8_t)bytes[i]) * 0x100000001b3 + 1;
        if (output_size < OUTPUT_LIMIT)
            output[output_size] = bytes[i];
    }
}

static long take_output(int stream, user_address buffer, size_t size)
{
    char piece[PIECE];
    size_t done = 0;
    while (done < size) {
        size_t count = size - done < sizeof piece ? size - done : sizeof piece;
        if (!copy_from_user(piece, buffer + done, count))
            break;
        if (done == 0)
            program_log_note_printed(piece, count);
        if (stream == STREAM_OUTPUT)
            keep(piece, count);
        done += count;
        trial.spent += 4;
    }
    return done > 0 ? (long)done : -EFAULT;
}

void streams_init(void)
{
    static const struct console_stand_in stand_in = {give_input, take_output};
    archive_find("", "input", &input);
    output = arena_keep(OUTPUT_LIMIT);
    file_replace_console(&stand_in);
}

void streams_reset(void)
{
    input_taken = output_size = output_identity = 0;
}

uint64_t streams_output_identity(void)
{
    return output_identity;
}

void streams_report(void)
{
    report_output(output, output_size < OUTPUT_LIMIT ? output_size : OUTPUT_LIMIT);
}

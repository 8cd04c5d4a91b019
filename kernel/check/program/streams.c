/* Stands in for the console. */
#include "check/program/streams.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/output.h"
#include "check/program/program_log.h"
#include "check/program/transcript.h"
#include "check/program/trial.h"
#include "dev/console.h"
#include "mem/user_memory.h"
#include "proc/file.h"
#include <errno.h>
#include <string.h>

enum { PIECE = 96 };

static struct member input;
static size_t input_taken;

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
            output_keep(piece, count);
        transcript_hear_print(stream, piece, count);
        done += count;
        trial.spent += 4;
    }
    return done > 0 ? (long)done : -EFAULT;
}

void streams_init(void)
{
    static const struct console_stand_in stand_in = {give_input, take_output};
    archive_find("", "input", &input);
    file_replace_console(&stand_in);
    transcript_init();
}

void streams_reset(void)
{
    input_taken = 0;
    output_reset();
    transcript_reset();
}

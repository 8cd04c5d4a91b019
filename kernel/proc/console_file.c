/* The console as an open file. */
#include "dev/console.h"
#include "dev/terminal.h"
#include "proc/file.h"

static const struct console_stand_in *stand_in;

void file_replace_console(const struct console_stand_in *replacement)
{
    stand_in = replacement;
}

static long read_console(struct file *file, user_address buffer, size_t size,
                         struct wait_limit limit)
{
    (void)file;
    return stand_in != NULL ? stand_in->read(buffer, size) : terminal_read(buffer, size, limit);
}

static long write_console(struct file *file, user_address buffer, size_t size,
                          struct wait_limit limit)
{
    (void)limit;
    return stand_in != NULL ? stand_in->write(file->stream, buffer, size)
                            : console_write_user(file->stream, buffer, size);
}

static int console_ready(struct file *file)
{
    (void)file;
    return POLLOUT | (stand_in != NULL || terminal_has_input() ? POLLIN : POLL_OUTSIDE);
}

static const struct file_operations operations = {
    .read = read_console, .write = write_console, .ready = console_ready};

/* Their first reference is never released. */
static struct file console = {
    1, FILE_CONSOLE, true, true, {.stream = STREAM_OUTPUT}, .operations = &operations};
static struct file console_errors = {
    1, FILE_CONSOLE, true, true, {.stream = STREAM_ERROR}, .operations = &operations};

struct file *file_console(int stream)
{
    return file_hold(stream == STREAM_ERROR ? &console_errors : &console);
}

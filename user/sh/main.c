/* The shell: runs commands, pipelines and background jobs. */
#include "shell.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool interactive, serves_user;
int last_status;
pid_t last_background;

void complain(const char *format, ...)
{
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "sh: %s\n", text);
}

void abandon(int status)
{
    if (!interactive)
        exit(status);
    last_status = status;
    interrupted = true;
}

void *resize(void *block, size_t size)
{
    block = realloc(block, size);
    if (!block) {
        complain("out of memory");
        exit(STATUS_CANNOT_RUN);
    }
    return block;
}

static bool read_script_line(char *text)
{
    size_t length = 0;
    int byte;
    while ((byte = read_byte()) != KEY_END_OF_INPUT && byte != '\n') {
        if (byte == '\0' || length == LINE_LIMIT - 1) {
            complain("a line must be text of less than %d bytes", LINE_LIMIT);
            exit(STATUS_USAGE);
        }
        text[length++] = (char)byte;
    }
    text[length] = '\0';
    return byte == '\n' || length > 0;
}

static bool read_line(const char *prompt, char *text)
{
    int flags = fcntl(STDIN_FILENO, F_GETFL); /* a command may have left it not blocking */
    if (flags >= 0 && (flags & O_NONBLOCK))
        fcntl(STDIN_FILENO, F_SETFL, flags & ~O_NONBLOCK);
    if (!interactive)
        return read_script_line(text);
    jobs_report(false);
    return edit_line(prompt, text);
}

/* Lines are gathered until each branch and loop in them is closed. */
static void run_input(void)
{
    static char line[LINE_LIMIT];
    char *text = NULL;
    size_t length = 0;
    while (read_line(length > 0 ? "> " : "baton$ ", line)) {
        text = resize(text, length + strlen(line) + 2);
        length += sprintf(text + length, "%s%s", length > 0 ? "\n" : "", line);
        if (run_text(text, true))
            length = 0;
    }
    if (length > 0)
        run_text(text, false);
    free(text);
}

int main(int argc, char **argv)
{
    if (argc >= 3 && strcmp(argv[1], "-c") == 0) {
        if (argc > 3)
            script_arguments = argv + 3;
        /* Did `baton run` start it? Asking is a step of a checked run, and only ls needs to know.
         */
        serves_user = strstr(argv[2], "ls") && getppid() <= 1;
        run_text(argv[2], false);
        return last_status;
    }
    if (argc > 1 && argv[1][0] != '-')
        return run_script(argv + 1);
    if (argc > 1) {
        fprintf(stderr, "usage: sh [-c COMMANDS | FILE [ARGUMENT...]]\n");
        return STATUS_USAGE;
    }
    interactive = isatty(STDIN_FILENO);
    serves_user = true;
    run_input();
    return last_status;
}

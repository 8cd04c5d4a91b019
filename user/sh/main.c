/* The shell: runs commands, pipelines and background jobs. */
#include "shell.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool interactive;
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

static void run_pipeline(const struct pipeline *pipeline)
{
    jobs_collect();
    bool alone = pipeline->commands == 1 && !pipeline->background;
    if (alone && is_builtin(pipeline->words[0]) && has_redirection(pipeline->words))
        last_status = run_redirected_builtin(pipeline->words);
    else if (!alone || !run_builtin(pipeline->words, &last_status))
        last_status = job_run(pipeline);
    fflush(stdout);
}

static bool may_follow(char condition, const struct pipeline *pipeline)
{
    if (condition && pipeline->commands == 0)
        complain("a command is missing after %c%c", condition, condition);
    else if (condition && pipeline->background)
        complain("to run a %c%c b in the background, write sh -c '...' &", condition, condition);
    else
        return true;
    return false;
}

/* Each pipeline is parsed just before it runs, so that $? is the status of the one before. */
static bool read_pipelines(const char *line, bool run)
{
    struct pipeline pipeline;
    bool well_formed;
    char condition = 0; /* that followed the pipeline before */
    interrupted = false;
    do {
        well_formed = parse_pipeline(&line, &pipeline) && may_follow(condition, &pipeline);
        bool is_skipped = condition == (last_status == 0 ? '|' : '&');
        if (well_formed && run && pipeline.commands > 0 && !is_skipped)
            run_pipeline(&pipeline);
        condition = pipeline.condition;
        free(pipeline.words);
    } while (well_formed && pipeline.commands > 0 && !interrupted);
    return well_formed;
}

/* No part of a malformed line runs, and a script stops there. */
void run_line(const char *line)
{
    if (read_pipelines(line, false) && read_pipelines(line, true))
        return;
    last_status = STATUS_USAGE;
    if (!interactive)
        exit(last_status);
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

static bool read_line(char *text)
{
    int flags = fcntl(STDIN_FILENO, F_GETFL); /* a command may have left it not blocking */
    if (flags >= 0 && (flags & O_NONBLOCK))
        fcntl(STDIN_FILENO, F_SETFL, flags & ~O_NONBLOCK);
    if (!interactive)
        return read_script_line(text);
    jobs_report(false);
    return edit_line("baton$ ", text);
}

int main(int argc, char **argv)
{
    static char line[LINE_LIMIT];

    if (argc >= 3 && strcmp(argv[1], "-c") == 0) {
        if (argc > 3)
            script_arguments = argv + 3;
        run_line(argv[2]);
        return last_status;
    }
    if (argc > 1 && argv[1][0] != '-')
        return run_script(argv + 1);
    if (argc > 1) {
        fprintf(stderr, "usage: sh [-c COMMANDS | FILE [ARGUMENT...]]\n");
        return STATUS_USAGE;
    }
    interactive = isatty(STDIN_FILENO);
    while (read_line(line))
        run_line(line);
    return last_status;
}

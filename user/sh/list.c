/* Runs a list: pipelines joined by ;, &, &&, || and new lines. */
#include "shell.h"

#include <stdio.h>
#include <stdlib.h>

#define CLOSING_KEYWORDS "then elif else fi do done"

/* Ctrl-C reaches jobs and never the shell, so a loop typed at the prompt has to be a job. */
static bool runs_in_the_shell(const struct pipeline *pipeline)
{
    const char *first = pipeline->words.list[0];
    if (pipeline->commands > 1 || pipeline->background)
        return false;
    if (first && is_compound(first))
        return !interactive || !keyword_length(first, LOOP_KEYWORDS);
    return !first || is_builtin(first);
}

static void run_pipeline(const struct pipeline *pipeline)
{
    char **words = pipeline->words.list;
    jobs_collect();
    if (!runs_in_the_shell(pipeline))
        last_status = job_run(pipeline);
    else if (has_redirection(words))
        last_status = run_redirected_builtin(words);
    else
        run_builtin(words, &last_status);
    if (pipeline->negated && !interrupted)
        last_status = !last_status;
    fflush(stdout);
}

static bool may_follow(char condition, const struct pipeline *pipeline)
{
    if (condition && pipeline->background)
        complain("to run a %c%c b in the background, write sh -c '...' &", condition, condition);
    return !condition || !pipeline->background;
}

bool is_at_end_of_list(const char *text)
{
    text = skip_empty_lines(text);
    return *text == '\0' || keyword_length(text, CLOSING_KEYWORDS);
}

/* Each pipeline is expanded just before it runs, so that $? is the status of the one before. */
bool read_list(const char **cursor, bool run)
{
    char condition = 0; /* that followed the pipeline before */
    while (!is_at_end_of_list(*cursor)) {
        struct pipeline pipeline;
        bool is_skipped = condition == (last_status == 0 ? '|' : '&');
        bool runs = run && !is_skipped && !interrupted && loops_to_leave == 0;
        substitution_status = 0;
        bool well_formed =
            parse_pipeline(cursor, &pipeline, runs) && may_follow(condition, &pipeline);
        if (well_formed && runs && !interrupted)
            run_pipeline(&pipeline);
        condition = pipeline.condition;
        words_free(&pipeline.words);
        if (!well_formed)
            return false;
    }
    if (condition)
        complain("a command is missing after %c%c", condition, condition);
    return !condition;
}

static bool read_all(const char *text, bool run)
{
    if (!read_list(&text, run))
        return false;
    text = skip_empty_lines(text);
    if (*text)
        complain("unexpected %.*s", (int)keyword_length(text, CLOSING_KEYWORDS), text);
    return !*text;
}

/* No part of a malformed text runs, and a script stops there. */
bool run_text(const char *text, bool may_go_on)
{
    awaited_keyword = NULL;
    interrupted = false;
    if (read_all(text, false) && read_all(text, true))
        return true;
    if (awaited_keyword && may_go_on)
        return false;
    if (awaited_keyword)
        complain("%s is missing", awaited_keyword);
    last_status = STATUS_USAGE;
    if (!interactive)
        exit(last_status);
    return true;
}

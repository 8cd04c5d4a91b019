/* The commands that only the shell itself can carry out. */
#include "shell.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int leave(char **arguments)
{
    if (!arguments[0])
        exit(last_status);
    char *end;
    long status = strtol(arguments[0], &end, 10);
    if (end != arguments[0] && *end == '\0' && status >= 0 && status <= 255)
        exit((int)status);
    complain("exit: the status must be a number from 0 to 255");
    if (!interactive)
        exit(STATUS_USAGE);
    return STATUS_USAGE;
}

static int change_folder(char **arguments)
{
    const char *path = arguments[0] ? arguments[0] : "/home/student";
    if (chdir(path) == 0) {
        char here[PATH_MAX];
        return getcwd(here, sizeof here) == NULL || setenv("PWD", here, 1) < 0;
    }
    complain("cd: %.64s: %s", path, strerror(errno));
    return 1;
}

static int list_jobs(char **arguments)
{
    (void)arguments;
    jobs_report(true);
    return 0;
}

static int list_history(char **arguments)
{
    (void)arguments;
    history_print();
    return 0;
}

static int foreground(char **arguments)
{
    if (!jobs) {
        complain("fg: there are no jobs");
        return 1;
    }
    struct job *job = arguments[0] ? job_find(arguments[0]) : jobs;
    if (!job)
        return 1;
    while (!arguments[0] && job->next)
        job = job->next;
    puts(job->command);
    fflush(stdout);
    return job_wait(job);
}

/* Each job has the terminal while it is waited for, so Ctrl-C is a way out. */
static int wait_for_jobs(char **arguments)
{
    int status = 0;
    if (!arguments[0]) {
        while (jobs && !interrupted)
            status = job_wait(jobs);
        return interrupted ? status : 0;
    }
    for (; *arguments && !interrupted; arguments++) {
        struct job *job = job_find(*arguments);
        status = job ? job_wait(job) : STATUS_NOT_FOUND;
    }
    return status;
}

size_t name_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return isdigit((unsigned char)text[0]) ? 0 : length;
}

bool is_assignment(const char *word)
{
    return name_length(word) > 0 && word[name_length(word)] == '=';
}

/* Every variable is in the environment, so a bare name leaves nothing to do. */
static int assign(char **arguments)
{
    for (; *arguments; arguments++) {
        char *end = *arguments + name_length(*arguments);
        if (end > *arguments && *end == '\0')
            continue;
        if (!is_assignment(*arguments)) {
            complain("export: %.64s is not NAME=VALUE", *arguments);
            return STATUS_USAGE;
        }
        *end = '\0';
        if (setenv(*arguments, end + 1, 1) < 0)
            return 1;
    }
    return 0;
}

static int assign_alone(char **words)
{
    for (char **word = words; *word; word++) {
        if (!is_assignment(*word)) {
            complain("to set a variable for one command, write env NAME=VALUE %.64s", *word);
            return STATUS_USAGE;
        }
    }
    return assign(words) ? 1 : substitution_status;
}

static int do_nothing(char **arguments)
{
    (void)arguments;
    return 0;
}

static int shift(char **arguments)
{
    (void)arguments;
    if (!script_arguments[1]) {
        complain("shift: no argument is left");
        return 1;
    }
    script_arguments[1] = script_arguments[0];
    script_arguments++;
    return 0;
}

static const struct builtin {
    const char *name;
    int most_arguments;
    const char *usage;
    int (*run)(char **arguments);
} builtins[] = {
    {"cd", 1, "cd [FOLDER]", change_folder},
    {"exit", 1, "exit [STATUS]", leave},
    {"fg", 1, "fg [%JOB]", foreground},
    {"history", 0, "history", list_history},
    {"jobs", 0, "jobs", list_jobs},
    {"wait", LINE_LIMIT, "wait [%JOB...]", wait_for_jobs},
    {"export", LINE_LIMIT, "export NAME=VALUE...", assign},
    {"break", 1, "break [LOOPS]", break_loop},
    {"continue", 1, "continue [LOOPS]", continue_loop},
    {"read", LINE_LIMIT, "read [-r] [NAME...]", read_variables},
    {"shift", 0, "shift", shift},
    {"test", LINE_LIMIT, "test QUESTION", test},
    {"[", LINE_LIMIT, "[ QUESTION ]", test_in_brackets},
    {":", LINE_LIMIT, ":", do_nothing},
};

static const struct builtin *find_builtin(const char *name)
{
    char path[16];
    if (keyword_length(name, "test read shift")) { /* a user's test.c keeps its name */
        snprintf(path, sizeof path, "/bin/%s", name);
        if (access(path, X_OK) == 0)
            return NULL;
    }
    for (size_t i = 0; i < sizeof builtins / sizeof builtins[0]; i++)
        if (strcmp(name, builtins[i].name) == 0)
            return &builtins[i];
    return NULL;
}

bool is_builtin(const char *name)
{
    return find_builtin(name) != NULL || is_assignment(name);
}

bool run_builtin(char **words, int *status)
{
    const char *text = words[0];
    if (!text) {
        *status = substitution_status;
        return true;
    }
    if (is_compound(text)) {
        *status = read_compound(&text, true) ? last_status : STATUS_USAGE;
        return true;
    }
    if (is_assignment(words[0])) {
        *status = assign_alone(words);
        return true;
    }
    const struct builtin *builtin = find_builtin(words[0]);
    int arguments = 0;
    while (words[arguments + 1])
        arguments++;
    if (builtin && arguments <= builtin->most_arguments) {
        *status = builtin->run(words + 1);
    } else if (builtin) {
        fprintf(stderr, "usage: %s\n", builtin->usage);
        *status = STATUS_USAGE;
    }
    return builtin != NULL;
}

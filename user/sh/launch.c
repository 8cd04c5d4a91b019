/* Starts the processes of a pipeline.
 *
 * The shell makes one child, which enters a new job. It then becomes the command or, if there are
 * several, their parent. So they are all born into the job, and the shell has one pid to wait for.
 */
#include "shell.h"

#include <baton/system.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

int exit_status(int wait_status)
{
    return WIFEXITED(wait_status) ? WEXITSTATUS(wait_status)
                                  : STATUS_SIGNAL + WTERMSIG(wait_status);
}

/* Only the shell knows its job numbers, so it gives `kill` the kernel's in place of each %N. */
static void translate_job_numbers(char **words)
{
    for (; *words; words++) {
        if (**words != '%')
            continue;
        const struct job *job = job_find(*words);
        char name[32];
        if (job)
            snprintf(name, sizeof name, "%s%d", job->own_job ? "job:" : "", job->pid);
        if (!job || !(*words = strdup(name)))
            exit(1);
    }
}

static _Noreturn void become_command(char **words)
{
    int status = 0;
    if (!apply_redirections(words))
        exit(1);
    if (words[0] && is_compound(words[0])) {
        interactive = false;
        jobs = NULL; /* they are the parent's */
        run_text(words[0], false);
        exit(last_status);
    }
    if (run_builtin(words, &status))
        exit(status);
    if (serves_user && strcmp(words[0], "ls") == 0)
        setenv("LS_PROGRAMS", "1", 1);
    if (strcmp(words[0], "kill") == 0)
        translate_job_numbers(words);
    execv(words[0], words);
    if (errno == ENOENT) {
        complain("%.64s: not found; ls lists the programs", words[0]);
        exit(STATUS_NOT_FOUND);
    }
    complain("%.64s: %s", words[0], strerror(errno));
    exit(STATUS_CANNOT_RUN);
}

static void move_descriptor(int from, int to)
{
    dup2(from, to);
    close(from);
}

/* Starts a command that reads the caller's input. Unless it is the last, what it writes becomes the
 * caller's input, for the next command to inherit. */
static pid_t start_stage(char **words, bool last)
{
    int ends[2];
    pid_t child = last || pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        complain("cannot start %.64s: %s", words[0] ? words[0] : "", strerror(errno));
    } else if (child == 0) {
        if (!last) {
            close(ends[0]);
            move_descriptor(ends[1], STDOUT_FILENO);
        }
        become_command(words);
    } else if (!last) {
        close(ends[1]);
        move_descriptor(ends[0], STDIN_FILENO);
    }
    return child;
}

static _Noreturn void lead_pipeline(const struct pipeline *pipeline)
{
    char **words = pipeline->words.list;
    pid_t last = 0;
    for (int i = 1; i <= pipeline->commands && last >= 0; i++) {
        last = start_stage(words, i == pipeline->commands);
        while (*words++)
            continue;
    }
    close(STDIN_FILENO); /* or a writer would never learn that its reader has gone */

    int result = STATUS_CANNOT_RUN, status;
    for (pid_t child; (child = wait(&status)) > 0;)
        if (child == last)
            result = exit_status(status);
    exit(result);
}

/* A script's background job must not eat the script, so it gets an input that is at its end. */
static void empty_input(void)
{
    int ends[2];
    if (pipe(ends) == 0) {
        close(ends[1]);
        move_descriptor(ends[0], STDIN_FILENO);
    }
}

/* Returns false if the caller has to stay in the shell's job. */
static bool enter_job(bool background)
{
    /* The shell does this too, but the command may be running before the shell gets that far. */
    if (!background)
        baton_job_foreground(getpid());
    int error = baton_job_enter(0);
    if (error == EAGAIN && background) {
        complain("there are too many jobs");
        exit(STATUS_CANNOT_RUN);
    }
    if (error && !background)
        baton_job_foreground(0); /* it runs all the same: it may be the kill that makes room */
    return error == 0;
}

static _Noreturn void become_job(const struct pipeline *pipeline, const int news[2])
{
    bool own_job = enter_job(pipeline->background);
    if (write(news[1], &own_job, sizeof own_job) < 0)
        exit(STATUS_CANNOT_RUN);
    close(news[0]);
    close(news[1]);
    if (pipeline->output) {
        close(pipeline->output[0]);
        move_descriptor(pipeline->output[1], STDOUT_FILENO);
    }
    if (pipeline->background && !interactive)
        empty_input();
    if (pipeline->commands == 1)
        become_command(pipeline->words.list);
    lead_pipeline(pipeline);
}

pid_t launch(const struct pipeline *pipeline, bool *own_job)
{
    int news[2];
    if (pipe(news) < 0) {
        complain("cannot make a pipe: %s", strerror(errno));
        return -1;
    }
    pid_t child = fork();
    if (child == 0)
        become_job(pipeline, news);
    if (child < 0)
        complain("cannot start %.64s: %s", pipeline->source, strerror(errno));

    /* Wait until the job exists, or a Ctrl-C or a kill could miss it. */
    close(news[1]);
    if (read(news[0], own_job, sizeof *own_job) <= 0)
        *own_job = false;
    close(news[0]);
    return child;
}

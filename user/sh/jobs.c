/* The jobs that the shell has started and not yet reported on. */
#include "shell.h"

#include <baton/system.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

struct job *jobs;
bool interrupted;

static void remember(struct job *job)
{
    struct job **link = &jobs;
    for (job->number = 1; *link; link = &(*link)->next)
        job->number = (*link)->number + 1;
    *link = job;
}

static void forget(struct job *job)
{
    struct job **link = &jobs;
    while (*link != job)
        link = &(*link)->next;
    *link = job->next;
    free(job);
}

static void collect(struct job *job, int options)
{
    if (!job->finished)
        job->finished = waitpid(job->pid, &job->status, options) == job->pid;
}

void jobs_collect(void)
{
    for (struct job *job = jobs; job; job = job->next)
        collect(job, WNOHANG);
}

int job_wait(struct job *job)
{
    if (job->own_job)
        baton_job_foreground(job->pid);
    collect(job, 0);
    baton_job_foreground(0);

    int signal = WIFSIGNALED(job->status) ? WTERMSIG(job->status) : 0;
    interrupted = interactive && signal == SIGINT;
    if (signal && !interrupted && signal != SIGPIPE)
        complain("%s: ended by signal %d", job->command, signal);
    int status = exit_status(job->status);
    forget(job);
    return status;
}

struct job *job_start(const struct pipeline *pipeline)
{
    struct job *job = calloc(1, sizeof *job);
    if (!job) {
        complain("out of memory");
        return NULL;
    }
    job->pid = launch(pipeline, &job->own_job);
    if (job->pid < 0) {
        free(job);
        return NULL;
    }
    int length = pipeline->source_length;
    while (length >= (int)sizeof job->command ||
           (length > 0 && (pipeline->source[length] & 0xc0) == 0x80))
        length--; /* cut it short between UTF-8 characters */
    snprintf(job->command, sizeof job->command, "%.*s", length, pipeline->source);
    remember(job);
    return job;
}

int job_run(const struct pipeline *pipeline)
{
    struct job *job = job_start(pipeline);
    if (!job)
        return STATUS_CANNOT_RUN;
    if (!pipeline->background)
        return job_wait(job);
    last_background = job->pid;
    if (interactive)
        printf("[%d] %d\n", job->number, job->pid);
    return 0;
}

struct job *job_find(const char *name)
{
    bool by_number = name[0] == '%';
    char *end;
    long number = strtol(name + by_number, &end, 10);
    for (struct job *job = jobs; job && *end == '\0'; job = job->next)
        if (number == (by_number ? job->number : job->pid))
            return job;
    complain("%.64s: no such job; jobs lists them, and %%1 names the first", name);
    return NULL;
}

static void print_job(const struct job *job)
{
    char state[16] = "done";
    if (!job->finished)
        snprintf(state, sizeof state, "running");
    else if (WIFSIGNALED(job->status))
        snprintf(state, sizeof state, "signal %d", WTERMSIG(job->status));
    else if (job->status != 0)
        snprintf(state, sizeof state, "status %d", WEXITSTATUS(job->status));
    printf("[%d] %d %-10s %s\n", job->number, job->pid, state, job->command);
}

void jobs_report(bool all)
{
    jobs_collect();
    for (struct job *job = jobs, *next; job; job = next) {
        next = job->next;
        if (all || job->finished)
            print_job(job);
        if (job->finished)
            forget(job);
    }
}

/* Starts the participants of a problem as processes, paces them, and waits for them. */
#include "problem.h"

#include "baton/observe_internal.h"
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

struct observer *observer;
int participants;
int me;

static pid_t children[OBSERVE_PARTICIPANT_LIMIT]; /* 0 once a child has been waited for */
static int started;
static unsigned seed;

void expect_participants(int count, const char *place)
{
    participants = count;
    observer = observer_create(place, count);
    observer->needs_no_figures = true; /* they are only printed */
}

static _Noreturn void give_up(int status)
{
    for (int i = 0; i < started; i++)
        if (children[i])
            kill(children[i], SIGKILL);
    exit(status);
}

static _Noreturn void take_part(const char *name, void (*body)(void))
{
    me = started;
    seed = me + 1;
    pthread_setname_np(pthread_self(), name);
    narrate("starts as process %d", getpid());
    observe_meeting(observer, participants); /* or the first could finish before the last began */
    body();
    exit(0);
}

void start_process(const char *name, void (*body)(void))
{
    fflush(stdout); /* or the child would print its own copy of what is buffered */
    observer_name(observer, started, "%s", name);
    pid_t child = fork();
    if (child == 0)
        take_part(name, body);
    if (child < 0) {
        perror("cannot start a process");
        give_up(1);
    }
    children[started++] = child;
}

void start_processes(int count, const char *role, void (*body)(void))
{
    for (int i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s %d", role, i);
        start_process(name, body);
    }
}

void wait_for_processes(void)
{
    int status;
    for (pid_t child; (child = wait(&status)) > 0;) {
        for (int i = 0; i < started; i++)
            if (children[i] == child)
                children[i] = 0;
        if (status != 0) {
            status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
            fprintf(stderr, "process %d failed with status %d\n", child, status);
            give_up(status);
        }
    }
}

void pass_time(int milliseconds)
{
    usleep(milliseconds * (500 + rand_r(&seed) % 1000));
}

void try_again(void)
{
    observe_retry(observer, me);
}

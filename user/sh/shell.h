/* The parts of the shell. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum { LINE_LIMIT = 64 * 1024 };

enum { STATUS_USAGE = 2, STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127, STATUS_SIGNAL = 128 };

/* main.c */

extern bool interactive;
extern int last_status;       /* $? */
extern pid_t last_background; /* $! */

void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
void run_line(const char *line); /* or several lines */

/* script.c */

extern char **script_arguments; /* $0, $1 and so on, ended by a null pointer */

/* The first argument names the file. Returns the status of its last command. */
int run_script(char **arguments);

/* keys.c */

/* A key is a byte, or one of these. */
enum { KEY_END_OF_INPUT = -1, KEY_NONE = 256, KEY_DELETE };

#define CONTROL(letter) ((letter) - '@')

/* Input is never read ahead: what follows a command belongs to that command, if it reads. */
int read_byte(void);
/* Gives the arrows, Home and End as the control keys that mean the same, and Enter as '\n'. */
int read_key(void);

/* editor.c */

/* Lets the user type a line into `text`, which holds LINE_LIMIT bytes. Returns false at the end of
 * input. */
bool edit_line(const char *prompt, char *text);

/* history.c */

void history_add(const char *line);
/* The line typed `age` lines ago, from 1, or null. */
const char *history_get(int age);
void history_print(void);

/* parse.c */

struct pipeline {
    char **words; /* each command's words, ended by a null pointer */
    int commands; /* 0 at the end of the line */
    bool background;
    char condition;     /* '&' if && follows it, '|' if || does, and else 0 */
    const char *source; /* as typed */
    int source_length;
};

/* Reads the pipeline at `*cursor` and moves past it. Complains and returns false if it is
 * malformed. The caller frees `words` either way. */
bool parse_pipeline(const char **cursor, struct pipeline *pipeline);

/* redirect.c */

/* A redirection is two of a command's words: a sign such as 2>>, and its target. The byte before a
 * sign is this mark, and that before any other word is not, so a quoted > stays a plain word. */
enum { REDIRECTION_MARK = 1 };

bool is_redirection(const char *word);
bool has_redirection(char **words);
/* Carries them out from left to right, and takes them out of the words. Complains and returns false
 * if one fails. */
bool apply_redirections(char **words);
/* Runs a built-in command in the shell itself, and then puts the shell's descriptors back. */
int run_redirected_builtin(char **words);

/* expand.c */

/* The byte before a word that has a *, ? or [, none of them quoted. */
enum { PATTERN_MARK = 2 };

/* The value of the $?, $1, $NAME or the like at `text`, whose length goes to `*length`. Null if
 * there is none, as for a variable that is not set. The next call may overwrite it. */
const char *value_at(const char *text, size_t *length);
/* The words, with each pattern that matches any file replaced by their names. */
char **expand_patterns(char **words);

/* launch.c */

/* Starts a pipeline under one child. Returns the child's pid, or complains and returns -1. */
pid_t launch(const struct pipeline *pipeline, bool *own_job);
/* Turns what wait() gives into what $? shows. */
int exit_status(int wait_status);

/* jobs.c */

struct job {
    struct job *next;
    int number; /* the N of %N */
    pid_t pid;
    bool own_job; /* false if this shell runs inside another's job, which its children then share */
    bool finished;
    int status;
    char command[64];
};

extern struct job *jobs; /* oldest first */
extern bool interrupted; /* Ctrl-C ended a job, so the rest of the line is dropped */

/* Runs a pipeline as a job, and returns its status: 0 if it is left in the background. */
int job_run(const struct pipeline *pipeline);
/* Gives a job the terminal until it ends, forgets it, and returns its status. */
int job_wait(struct job *job);
/* Finds a job by %N or by pid, or complains and returns null. */
struct job *job_find(const char *name);
/* Collects the jobs that have finished, so that they hold no process. */
void jobs_collect(void);
/* Lists and forgets the jobs that have finished. With `all`, lists the others too. */
void jobs_report(bool all);

/* builtins.c */

/* The length of the variable's name that the text starts with, or 0. */
size_t name_length(const char *text);
bool is_builtin(const char *name);
/* Returns false if the command is not built in. */
bool run_builtin(char **words, int *status);

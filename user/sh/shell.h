/* The parts of the shell. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum { LINE_LIMIT = 64 * 1024 };

enum { STATUS_USAGE = 2, STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127, STATUS_SIGNAL = 128 };

/* main.c */

extern bool interactive;
extern bool serves_user;      /* false if a program or a script file gives the commands */
extern int last_status;       /* $? */
extern pid_t last_background; /* $! */

void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Gives up on the line that was typed, or on the whole of a script. */
void abandon(int status);
void *resize(void *block, size_t size); /* realloc that exits if it fails */

/* list.c */

/* Checks the text, and runs it. Returns false, having run nothing, if it ends inside a branch or a
 * loop and `may_go_on` says that more lines can come. */
bool run_text(const char *text, bool may_go_on);
/* Moves `*cursor` to the end, or to a keyword such as `fi`. Returns false if the list is malformed.
 */
bool read_list(const char **cursor, bool run);
bool is_at_end_of_list(const char *text);

/* compound.c */

#define LOOP_KEYWORDS "while until for"

/* The byte before a word that holds commands: a whole branch or loop, or the inside of $(...). */
enum { COMPOUND_MARK = 2 };

extern const char *awaited_keyword; /* set, with no complaint, if the text ends too soon */
extern int loops_to_leave;          /* set by break and continue; nothing runs until it is 0 */

bool is_compound(const char *word);
bool read_compound(const char **cursor, bool run);
int break_loop(char **arguments);
int continue_loop(char **arguments);

/* script.c */

extern char **script_arguments; /* $0, $1 and so on, ended by a null pointer */
extern bool runs_file;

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

/* scan.c */

#define BLANKS " \t\r"
#define OPERATORS "|&;\n"

bool is_one_of(char character, const char *set);
bool is_at_word(const char *text);
bool starts_substitution(const char *text);
const char *skip_blanks(const char *text); /* and a comment */
const char *skip_empty_lines(const char *text);
/* A piece is a character, a quotation or a substitution. These two complain and return null if one
 * is not closed. */
const char *skip_piece(const char *text);
const char *skip_word(const char *text);
/* The length of the first word if it is among `keywords`, which spaces separate; else 0. */
size_t keyword_length(const char *text, const char *keywords);
/* Moves past the keyword, if it comes next. */
bool take_keyword(const char **cursor, const char *keyword);

/* words.c */

struct words {
    char **list; /* ended by a null pointer */
    size_t count, capacity;
};

/* Adds a copy of the text, with `mark` in the byte before it; or a null pointer if it is null. */
void words_add(struct words *words, char mark, const char *text, size_t length);
void words_free(struct words *words);
/* Adds what a typed word stands for: any number of words if `splits`, and else exactly one. */
void expand_word(struct words *words, const char *next, const char *end, bool splits);

/* substitute.c */

extern int substitution_status; /* of the last $(...) in this pipeline, or 0 */

char *substitute(const char *start, const char *end); /* the caller frees the result */

/* arithmetic.c */

long calculate(const char *expression);

/* test.c and read.c */

int test(char **arguments);
int test_in_brackets(char **arguments);
int read_variables(char **names);

/* parse.c */

struct pipeline {
    struct words words; /* each command's words, ended by a null pointer */
    int commands;
    const int *output; /* the two ends of a pipe to write into, or null */
    bool negated;      /* by a ! before it */
    bool background;
    char condition;     /* '&' if && follows it, '|' if || does, and else 0 */
    const char *source; /* as typed */
    int source_length;
};

/* Reads the pipeline at `*cursor` and moves past it. Complains and returns false if it is
 * malformed. The caller frees `words` either way. */
bool parse_pipeline(const char **cursor, struct pipeline *pipeline, bool expands);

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

/* The value of the $?, $1, $NAME or the like at `text`, whose length goes to `*length`. Null if
 * there is none, as for a variable that is not set, outside a script file. The next call may
 * overwrite it. */
const char *value_at(const char *text, size_t *length);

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
extern bool interrupted; /* by Ctrl-C or a mistake, so the rest of the line is dropped */

/* Complains and returns null if the job cannot start. */
struct job *job_start(const struct pipeline *pipeline);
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
bool is_assignment(const char *word);
bool is_builtin(const char *name);
/* Also runs a branch or a loop. Returns false if the command is a program. */
bool run_builtin(char **words, int *status);

/* What the textbook problems share: arguments, processes, shared memory and narration.
 *
 * Nothing here orders the participants or touches their data, so all the synchronization that a
 * problem has is in its own folder.
 */
#pragma once

#include <baton/mailbox.h>
#include <baton/observe.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* arguments.c. Each table ends with a row of zeros. */

enum correctness { RIGHT, WRONG, WRONG_ON_X86 /* but right with no store buffers */ };

struct variant {
    const char *name;
    enum correctness correctness;
    const char *summary;
    void (*run)(void);
};

struct count {
    const char *name;
    int *value; /* holds the default */
    int least;
    int most;
    const char *meaning;
};

/* Sets the counts and returns the chosen variant, or prints the usage and exits. */
const struct variant *parse_arguments(char **argv, const struct variant *variants,
                                      const struct count *counts);

/* A count for which one variant has a default and a range of its own. */
struct special_count {
    const char *variant;
    int *value;
    int preset;
    int least;
    int most;
};

const struct variant *parse_arguments_with(char **argv, const struct variant *variants,
                                           const struct count *counts,
                                           const struct special_count *specials);
/* The last line: what held, or for a wrong variant that has come this far, how to find its fault.
 */
void conclude(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* shared.c. Children share these with the parent that made them. */

void *new_shared(size_t size); /* filled with zeros */
sem_t *new_semaphores(int count, int value);
sem_t *new_semaphore(int value);
pthread_mutex_t *new_mutex(void);
pthread_cond_t *new_condvar(void);
baton_mailbox_t *new_mailbox(int capacity);

/* processes.c */

extern struct observer *observer;
extern int participants;
extern int me; /* this process's number among all the participants, in order of starting */

void expect_participants(int count, const char *place);
/* Forks `count` processes that each call `body`, once all the participants exist. */
void start_processes(int count, const char *role, void (*body)(void));
/* The same for one process, with a whole name. */
void start_process(const char *name, void (*body)(void));
/* Waits for them all. If one fails, ends the others and exits with its status. */
void wait_for_processes(void);
/* Sleeps for about that long, as a stand-in for real work. */
void pass_time(int milliseconds);
/* The body of a busy-waiting loop: tells the observer, and lets others run. */
void try_again(void);

/* narration.c. Each line shows who acts, what it does, and a picture: a row of cells. */

extern FILE *narration; /* standard output, unless it is set before the arguments are parsed */

void open_picture(int cells, int cell_width);
/* Changes a cell. The change shows together with the caller's next line. */
void draw(int cell, const char *format, ...) __attribute__((format(printf, 2, 3)));
void narrate(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Shows the picture as drawn so far, under the headings of the columns. */
void print_headings(void);
/* The closing table. `entries` says what an entry is, such as "meals". */
void print_figures(const char *entries, bool with_overtaking);

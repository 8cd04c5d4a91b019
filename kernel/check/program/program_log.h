/* A program's step log: the latest steps of a trial, and the report that shows them. */
#pragma once

#include "check/program/shadow.h"

struct step {
    const struct actor *actor;
    struct operation operation;
    long number;
    uint64_t time;
    const struct word *word;
    uint64_t value, old_value;
    bool blocked, failed, interrupted, on_own_stack;
    bool idle;           /* a spinner's look that found what it had found before */
    bool pending;        /* it has not been taken */
    bool is_alternative; /* a spurious wake-up or the like, which a report must show */
    const char *printed;

    /* For a thing in the kernel, or a signal. */
    const char *name, *phrase;
    bool has_level; /* its value, or how many messages it holds */
    int level;
};

void program_log_init(void);
void program_log_reset(void);

/* Adds the actor's `next` as a step, which becomes its `step`. */
struct step *program_log_add(struct actor *actor);

/* A copy that lasts until the next trial, with nothing in it that could pass for a mark. */
const char *program_log_keep_text(const char *text);

/* The caller's present step printed this. */
void program_log_note_printed(const char *text, size_t size);

/* Inside a report: sends the steps that help to explain the trial. */
void program_log_report_steps(void);

/* Writes the step's sentence, less its subject. */
enum { STEP_TEXT_SIZE = 200 };
void program_log_word_step(const struct step *step, char text[STEP_TEXT_SIZE]);

/* The process whose memory a report should name the variables by that the actor saw at a site. */
int program_log_pid(const struct actor *actor, const struct site *site);

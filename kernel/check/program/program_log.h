/* A program's step log: the latest steps of a trial, and the words for each. */
#pragma once

#include "check/engine/wording.h"
#include "check/program/shadow.h"

struct step {
    const struct actor *actor;
    struct operation operation;
    long number; /* of the turn in which it was taken */
    long index;  /* in the log */
    uint64_t time;
    const struct word *word;       /* of memory that it touches */
    const struct channel *channel; /* of an object that it uses */
    const void *object_bytes;      /* the kernel's pointer to that, if it may have a name */
    long waker;                    /* if it blocks: the index of the step that woke it, or 0 */
    uint64_t value, old_value;
    bool blocked, failed, interrupted, on_own_stack;
    bool idle;           /* a spinner's look that found what it had found before */
    bool pending;        /* it has not been taken */
    bool is_alternative; /* a spurious wake-up or the like, which a report must show */
    enum { BUFFER_UNUSED, BUFFER_ENTERED, BUFFER_FORWARDED, BUFFER_LEFT } buffering;
    const char *printed;

    /* For a thing in the kernel, or a signal. */
    const char *name, *phrase;
    bool has_level; /* its value, or how many messages it holds */
    int level;
    int change; /* 1 or -1 for a plain signal or wait on a System V semaphore */

    /* For the report: see relevance.h. */
    int weight;
    bool is_cited, is_noise;
};

void program_log_init(void);
void program_log_reset(void);

/* Adds the actor's `next` as a step, which becomes its `step`. */
struct step *program_log_add(struct actor *actor);

/* Adds a step that is not the actor's present one. */
struct step *program_log_add_for(const struct actor *actor, const struct operation *operation);

/* A copy that lasts until the next trial, with nothing in it that could pass for a mark. */
const char *program_log_keep_text(const char *text);

/* The caller's present step printed this. */
void program_log_note_printed(const char *text, size_t size);

/* The caller's present step has woken this thread. */
void program_log_note_wake(const struct thread *woken);

/* Walking the log. Each gives NULL where the log ends, and takes NULL for that end. */
struct step *program_log_at(long index);
struct step *step_before(const struct step *step);
struct step *step_after(const struct step *step);

/* The same, among one actor's steps. */
struct step *step_of_before(const struct actor *actor, const struct step *step);
struct step *step_of_after(const struct actor *actor, const struct step *step);

/* The step at which the wait began that this one ends. */
struct step *step_of_wait(const struct step *wake);

static inline bool step_calls(const struct step *step, int call)
{
    return step->operation.kind == OPERATION_CALL && step->operation.call == call;
}

bool step_reads(const struct step *step);
bool step_writes(const struct step *step);

/* Whether both touch some one byte of memory. */
bool steps_overlap(const struct step *one, const struct step *other);

/* Whether the actor has a lock or a semaphore once the step is over, or has let go of one. */
bool step_takes(const struct step *step);
bool step_drops(const struct step *step);

/* Whether both use the same lock, or copies of it that a fork made. */
bool steps_name_one_lock(const struct step *one, const struct step *other);

/* Writes what a report calls the variable or object that the step uses. */
void program_log_name(const struct step *step, char name[PLACE_TEXT_SIZE]);

/* Writes the step's sentence, less its subject. */
enum { STEP_TEXT_SIZE = 200 };
void program_log_word_step(const struct step *step, char text[STEP_TEXT_SIZE]);

/* The process whose memory a report should name the variables by that the actor saw at a site. */
int program_log_pid(const struct actor *actor, const struct site *site);

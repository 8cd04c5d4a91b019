/* Puts a step into words, with marks for the host to turn into names. */
#include "base/report.h"
#include "check/program/calls.h"
#include "check/program/program_log.h"
#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 64, VALUE_SIZE = 24, PROGRAM_BASE = 0x400000 };

/* The type is unknown, so a value is taken to be signed, or an address if it looks like one. */
static void word_value(uint64_t value, size_t size, char text[VALUE_SIZE])
{
    int unused_bits = 64 - 8 * (int)size;
    long number = (long)(value << unused_bits) >> unused_bits;
    bool is_global = size == WORD_SIZE && number >= PROGRAM_BASE && number < 2 * PROGRAM_BASE;
    snprintf(text, VALUE_SIZE,
             is_global || number > INT32_MAX || number < INT32_MIN ? "0x%lx" : "%ld", number);
}

static void word_access(const struct step *step, const char *name, char *text)
{
    char value[VALUE_SIZE] = "?", old[VALUE_SIZE] = "?";
    size_t size = step->operation.size;
    bool is_write = step->operation.kind == ACCESS_WRITE || step->operation.kind == ACCESS_STORE;
    if (step->word == NULL || size > WORD_SIZE) {
        const char *verb = step->operation.kind >= ACCESS_UPDATE ? "changes" : "reads";
        snprintf(text, STEP_TEXT_SIZE, "%s %s", is_write ? "writes" : verb, name);
        return;
    }
    word_value(step->value, size, value);
    word_value(step->old_value, size, old);
    if (is_write && step->operation.site == trial.culprit_site && step->number == trial.steps)
        snprintf(text, STEP_TEXT_SIZE, "writes %s", name); /* it was stopped before it did */
    else if (is_write || step->operation.kind == ACCESS_READ || step->operation.kind == ACCESS_LOAD)
        snprintf(text, STEP_TEXT_SIZE, "%s %s = %s", is_write ? "writes" : "reads", name, value);
    else if (step->failed)
        snprintf(text, STEP_TEXT_SIZE, "finds %s = %s, and leaves it", name, old);
    else
        snprintf(text, STEP_TEXT_SIZE, "changes %s from %s to %s", name, old, value);
}

static void word_call(const struct step *step, const char *name, char *text)
{
    int call = step->operation.call, used;
    bool woken = step->operation.kind == OPERATION_WAKE;
    if (step->printed != NULL) {
        snprintf(text, STEP_TEXT_SIZE, "prints \"%s\"", step->printed);
        report_clean(text);
        return;
    }
    if (!woken && step->phrase != NULL)
        used = snprintf(text, STEP_TEXT_SIZE, step->phrase, step->name);
    else if (!woken)
        used = snprintf(text, STEP_TEXT_SIZE, call_numbered(call)->words, name);
    else if (step->interrupted)
        used = snprintf(text, STEP_TEXT_SIZE, "is woken by a signal");
    else if (step->failed)
        used = snprintf(text, STEP_TEXT_SIZE, "gives up waiting");
    else if (call_numbered(call)->traits & CALL_TAKES)
        used = snprintf(text, STEP_TEXT_SIZE, "wakes, with %s", name);
    else
        used = snprintf(text, STEP_TEXT_SIZE, "wakes");

    text += used;
    size_t room = STEP_TEXT_SIZE - used;
    if (woken || step->pending || call == SYS_sleep)
        return;
    if (step->blocked)
        snprintf(text, room, ": blocks");
    else if (step->interrupted)
        snprintf(text, room, ": a signal is there already");
    else if (step->failed)
        snprintf(text, room, ": fails");
    else if (step->has_level)
        snprintf(text, room, ", now %d", step->level);
    else if (call >= SYS_semaphore_wait && call <= SYS_semaphore_value)
        snprintf(text, room, ", now %ld", (long)step->value);
    else if ((call == SYS_fork || call == SYS_thread_create) && step->value != 0)
        snprintf(text, room, ": %ld", (long)step->value);
    else if (call == SYS_condvar_signal && step->value == 0)
        snprintf(text, room, ": nobody waits");
}

void program_log_word_step(const struct step *step, char text[STEP_TEXT_SIZE])
{
    const struct operation *operation = &step->operation;
    char name[NAME_SIZE] = "a process's mailbox";
    bool is_object = operation->kind >= ACCESS_SPIN_LOCK;
    if (operation->address != 0 || !is_object)
        snprintf(name, sizeof name, "{data %d 0x%lx %zu}",
                 program_log_pid(step->actor, operation->site), operation->address,
                 is_object ? 0 : operation->size);

    if (operation->kind == OPERATION_HANDLER)
        snprintf(text, STEP_TEXT_SIZE, "starts its handler for %s", step->name);
    else if (operation->kind >= OPERATION_CALL)
        word_call(step, name, text);
    else if (operation->kind == ACCESS_FREE)
        snprintf(text, STEP_TEXT_SIZE, "frees the block at 0x%lx", operation->address);
    else if (operation->kind == ACCESS_SPIN_LOCK)
        snprintf(text, STEP_TEXT_SIZE, step->failed ? "finds %s locked" : "locks %s", name);
    else if (operation->kind == ACCESS_SPIN_UNLOCK)
        snprintf(text, STEP_TEXT_SIZE, "unlocks %s", name);
    else
        word_access(step, name, text);
}

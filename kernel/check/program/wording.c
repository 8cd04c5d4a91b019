/* Puts a step into words, with marks for the host to turn into names. */
#include "check/engine/wording.h"
#include "base/report.h"
#include "check/program/calls.h"
#include "check/program/program_log.h"
#include "debug/snapshot.h"
#include <stdio.h>
#include <string.h>

enum { VALUE_SIZE = 24, PROGRAM_BASE = 0x400000, COPY_CODE_SIZE = 40 };

_Static_assert((int)PLACE_TEXT_SIZE == OBJECT_NAME_SIZE, "one buffer takes either");

/* The type is unknown, so a value is taken to be signed, or an address if it looks like one. */
static void word_value(uint64_t value, size_t size, char text[VALUE_SIZE])
{
    int unused_bits = 64 - 8 * (int)size;
    long number = (long)(value << unused_bits) >> unused_bits;
    bool is_global = size == WORD_SIZE && number >= PROGRAM_BASE && number < 2 * PROGRAM_BASE;
    snprintf(text, VALUE_SIZE,
             is_global || number > INT32_MAX || number < INT32_MIN ? "0x%lx" : "%ld", number);
}

static enum access_effect effect_of(int kind)
{
    if (kind == ACCESS_WRITE || kind == ACCESS_STORE)
        return EFFECT_WRITES;
    return kind >= ACCESS_UPDATE ? EFFECT_CHANGES : EFFECT_READS;
}

/* For `a = b` with structs, the hooks for the write and the read both come before the copy. So the
 * value seen after the first is still the old one. */
static bool may_be_copy(const struct step *step)
{
    if (step->operation.kind != ACCESS_WRITE || step->value != step->old_value)
        return false;
    const struct step *read = step_of_after(step->actor, step);
    const struct operation *next = read != NULL ? &read->operation : &step->actor->next;
    return next->kind == ACCESS_READ && next->size == step->operation.size &&
           next->site->code[0] - step->operation.site->code[0] < COPY_CODE_SIZE;
}

static void word_memory_step(const struct step *step, const char *name, char *text)
{
    char value[VALUE_SIZE], old[VALUE_SIZE];
    enum access_effect effect = effect_of(step->operation.kind);
    bool was_stopped = effect == EFFECT_WRITES && step->operation.site == trial.culprit_site &&
                       step->number == trial.steps;
    if (step->word == NULL || step->operation.size > WORD_SIZE || was_stopped ||
        may_be_copy(step)) {
        word_access(text, STEP_TEXT_SIZE, effect, name, NULL, NULL);
        return;
    }
    word_value(step->value, step->operation.size, value);
    word_value(step->old_value, step->operation.size, old);
    if (effect == EFFECT_CHANGES && step->failed)
        effect = EFFECT_LEAVES;
    word_access(text, STEP_TEXT_SIZE, effect, name, old, value);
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
    else if (step_takes(step))
        used = snprintf(text, STEP_TEXT_SIZE, "wakes, with %s", name);
    else
        used = snprintf(text, STEP_TEXT_SIZE, "wakes");

    text += used;
    size_t room = STEP_TEXT_SIZE - used;
    bool was_stopped =
        trial.verdict == VERDICT_MISUSE && step == trial.culprit->step && trial.culprit->in_call;
    if (woken || step->pending || was_stopped || call == SYS_sleep)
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

static void word_buffered_step(const struct step *step, const char *name, char *text)
{
    char value[VALUE_SIZE];
    if (step->buffering == BUFFER_LEFT) {
        word_value(step->value, step->operation.size, value);
        snprintf(text, STEP_TEXT_SIZE, "%s = %s reaches memory", name, value);
        return;
    }
    word_memory_step(step, name, text);
    size_t used = strlen(text);
    snprintf(text + used, STEP_TEXT_SIZE - used, " %s its buffer",
             step->buffering == BUFFER_ENTERED ? "into" : "from");
}

void program_log_name(const struct step *step, char name[PLACE_TEXT_SIZE])
{
    const struct operation *operation = &step->operation;
    int pid = program_log_pid(step->actor, operation->site);
    if (operation->kind < ACCESS_SPIN_LOCK)
        word_place(name, pid, operation->address, operation->size);
    else if (step->change != 0)
        strlcpy(name, step->name, PLACE_TEXT_SIZE);
    else if (operation->address != 0)
        snapshot_name_object(name, pid, operation->address, step->object_bytes);
    else
        strlcpy(name, "a process's mailbox", PLACE_TEXT_SIZE);
}

void program_log_word_step(const struct step *step, char text[STEP_TEXT_SIZE])
{
    const struct operation *operation = &step->operation;
    char name[PLACE_TEXT_SIZE];
    program_log_name(step, name);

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
    else if (step->buffering != BUFFER_UNUSED)
        word_buffered_step(step, name, text);
    else
        word_memory_step(step, name, text);
}

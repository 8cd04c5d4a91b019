/* Puts the end of a schedule into words. */
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"
#include "check/engine/wording.h"
#include "sched/thread.h"
#include <stdio.h>
#include <string.h>

enum { SHOWN_LIMIT = 30, SUBMITTED_LEAST = 8, TEXT_SIZE = 96 };

static const struct action *last_shown[LOGGED_ACTOR_LIMIT];

static void label_actor(int number, char text[TEXT_SIZE])
{
    const struct logged_actor *actor = &cpu_log.actors[number];
    if (actor->id < 0)
        snprintf(text, TEXT_SIZE, "interrupts on CPU %d", -1 - actor->id);
    else
        snprintf(text, TEXT_SIZE, "thread %d (%s)", actor->id, actor->name);
}

static void describe_pointer(uintptr_t pointer, char text[TEXT_SIZE])
{
    for (int number = cpu_log.actor_count - 1; number >= 0; number--) {
        const struct logged_actor *actor = &cpu_log.actors[number];
        if (actor->thread != NULL && pointer - (uintptr_t)actor->thread < sizeof(struct thread)) {
            snprintf(text, TEXT_SIZE, "thread %d", actor->id);
            return;
        }
    }
    if (pointer - (uintptr_t)cpus < sizeof cpus)
        snprintf(text, TEXT_SIZE, "CPU %d", (int)((struct cpu *)pointer - cpus));
    else if (lies_between(pointer, kernel_data, kernel_end))
        snprintf(text, TEXT_SIZE, "&{data 0 0x%lx 0}", pointer);
    else
        snprintf(text, TEXT_SIZE, "0x%lx", pointer);
}

static void describe_value(uint64_t value, size_t size, char text[TEXT_SIZE])
{
    if (value >= DIRECT_MAP && (int64_t)value < INT16_MIN)
        describe_pointer(value, text);
    else
        snprintf(text, TEXT_SIZE, "%ld", size == sizeof(int) ? (int)value : (long)value);
}

static void describe_access(const struct action *action, char *text, size_t size)
{
    char place[PLACE_TEXT_SIZE], before[TEXT_SIZE], after[TEXT_SIZE];
    bool has_value = action->size <= sizeof action->after;
    enum access_effect effect = action->before == action->after ? EFFECT_TESTS : EFFECT_CHANGES;
    if (action->kind == ACTION_WRITE)
        effect = EFFECT_WRITES;
    struct thread_field field = cpu_log_field_at(action->address);
    if (field.name != NULL)
        snprintf(place, sizeof place, "%s->%s", field.thread, field.name);
    else
        word_place(place, 0, action->address, action->size);
    describe_value(action->before, action->size, before);
    describe_value(action->after, action->size, after);
    word_access(text, size, effect, place, before, has_value ? after : NULL);
    if (has_value && action->repeated)
        strlcpy(text + strlen(text), ", again and again", size - strlen(text));
}

static void describe(const struct action *action, char *text, size_t size)
{
    char other[TEXT_SIZE];
    label_actor(action->other, other);
    if (is_access(action))
        describe_access(action, text, size);
    else if (action->kind == ACTION_SLEEP && action->name != NULL)
        snprintf(text, size, "sleeps on %s \"%s\"", action->note, action->name);
    else if (action->kind == ACTION_SLEEP)
        snprintf(text, size, "waits for %s", action->note);
    else if (action->kind == ACTION_WAKE)
        snprintf(text, size, "wakes %s%s", other, action->note);
    else if (action->kind == ACTION_START)
        snprintf(text, size, "starts %s", other);
    else
        snprintf(text, size, action->kind == ACTION_END ? "ends" : "leaves the CPU, still ready");
}

/* The CPU is named only when the actor has not just been seen there. */
static void report_step(const struct action *action, uintptr_t code, bool is_submissions,
                        const char *text)
{
    const struct action *last = last_shown[action->actor];
    char label[TEXT_SIZE], site[TEXT_SIZE], cpu[TEXT_SIZE] = "";
    label_actor(action->actor, label);
    if (last == NULL)
        step_log_report_actor(action->actor + 1, label);
    if (last == NULL || last->cpu != action->cpu || last->kind == ACTION_SLEEP ||
        last->kind == ACTION_PREEMPTED)
        snprintf(cpu, sizeof cpu, "[CPU %d] ", action->cpu);
    if (is_submissions)
        snprintf(site, sizeof site, "{site 0 0x%lx 0x%lx 0x%lx}", action->submitted[0],
                 action->submitted[1], action->submitted[2]);
    else
        snprintf(site, sizeof site, "{site 0 0x%lx}", code);
    step_log_report_step(action->actor + 1, site, cpu, text, action->time, 1);
    last_shown[action->actor] = action;
}

static void report_action(const struct action *action, enum weight weight)
{
    const struct action *last = last_shown[action->actor];
    char text[4 * TEXT_SIZE];
    if (is_access(action) && action->callee != 0 &&
        (last == NULL || last->test_line != action->test_line)) {
        snprintf(text, sizeof text, "calls {function 0 0x%lx}", action->callee);
        report_step(action, action->test_line, false, text);
    }
    if (weight == SHOWN) {
        describe(action, text, sizeof text);
        report_step(action, action->code, action->submitted[0] != 0, text);
    }
}

static bool is_shown_of_submission(long number)
{
    return cpu_log_at(number)->submitted[0] != 0 && cpu_log_weigh(number) == SHOWN;
}

/* A test may find the damage long after a student's code has done it. */
static void report_submission_before(long first)
{
    long earliest = first, skipped = first;
    int count = 0;
    for (long number = cpu_actions.count - 1;
         number >= step_log_oldest(&cpu_actions) && count < SUBMITTED_LEAST; number--) {
        if (is_shown_of_submission(number)) {
            count++;
            earliest = number;
        }
    }
    for (long number = earliest; number < first; number++) {
        if (is_shown_of_submission(number)) {
            report_action(cpu_log_at(number), SHOWN);
            skipped--;
        }
    }
    step_log_report_skipped(skipped);
}

void cpu_log_report(void)
{
    long first = cpu_actions.count;
    for (int count = 0; first > step_log_oldest(&cpu_actions) && count < SHOWN_LIMIT;)
        count += cpu_log_weigh(--first) == SHOWN;
    report_submission_before(first);

    for (long number = first; number < cpu_actions.count; number++) {
        enum weight weight = cpu_log_weigh(number);
        if (weight != LEFT_OUT)
            report_action(cpu_log_at(number), weight);
    }
}

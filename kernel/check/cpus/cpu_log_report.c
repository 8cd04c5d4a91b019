/* Puts the end of a schedule into words. */
#include "base/report.h"
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"
#include "sched/thread.h"
#include <stdio.h>

enum { SHOWN_LIMIT = 30, TEXT_SIZE = 96 };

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
    char place[TEXT_SIZE], before[TEXT_SIZE], after[TEXT_SIZE];
    const char *again = action->repeated ? ", again and again" : "";
    snprintf(place, sizeof place, "{data 0 0x%lx %zu}", action->address, action->size);
    describe_value(action->before, action->size, before);
    describe_value(action->after, action->size, after);

    if (action->size > sizeof action->after)
        snprintf(text, size, "%s %s", action->kind == ACTION_READ ? "reads" : "writes", place);
    else if (action->kind == ACTION_WRITE)
        snprintf(text, size, "writes %s = %s", place, after);
    else if (action->before == action->after)
        snprintf(text, size, "reads %s == %s%s", place, before, again);
    else
        snprintf(text, size, "changes %s from %s to %s", place, before, after);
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
static void report_step(const struct action *action, uintptr_t code, const char *text)
{
    const struct action *last = last_shown[action->actor];
    char label[TEXT_SIZE], cpu[TEXT_SIZE] = "";
    label_actor(action->actor, label);
    if (last == NULL)
        report_record("actor %d %s", action->actor + 1, label);
    if (last == NULL || last->cpu != action->cpu || last->kind == ACTION_SLEEP ||
        last->kind == ACTION_PREEMPTED)
        snprintf(cpu, sizeof cpu, "[CPU %d] ", action->cpu);
    report_record("step %d\t{site 0 0x%lx}\t%s%s\t%lu", action->actor + 1, code, cpu, text,
                  action->time);
    last_shown[action->actor] = action;
}

static void report_action(const struct action *action, enum weight weight)
{
    const struct action *last = last_shown[action->actor];
    char text[4 * TEXT_SIZE];
    if (is_access(action) && action->callee != 0 &&
        (last == NULL || last->test_line != action->test_line)) {
        snprintf(text, sizeof text, "calls {function 0 0x%lx}", action->callee);
        report_step(action, action->test_line, text);
    }
    if (weight == SHOWN) {
        describe(action, text, sizeof text);
        report_step(action, action->code, text);
    }
}

void cpu_log_report(void)
{
    uint64_t first = cpu_log.count;
    for (int count = 0; first > cpu_log_oldest() && count < SHOWN_LIMIT;)
        count += cpu_log_weigh(--first) == SHOWN;
    if (first > 0)
        report_record("skipped %lu", first);

    for (uint64_t number = first; number < cpu_log.count; number++) {
        enum weight weight = cpu_log_weigh(number);
        if (weight != LEFT_OUT)
            report_action(cpu_log_at(number), weight);
    }
}

/* Makes an observer, takes its rules, and gives its reports and figures. */
#include "baton/observe_internal.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>

static _Noreturn void fail(const char *kind, const char *format, va_list arguments)
{
    char text[256];
    int length = snprintf(text, sizeof text, "%s: ", kind);
    vsnprintf(text + length, sizeof text - length, format, arguments);
    system_call(SYS_fail, text, true);
    __builtin_unreachable();
}

void __baton_rule_broken(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail("broken rule", format, arguments);
}

void __baton_observer_misused(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail("cannot observe", format, arguments);
}

PUBLIC void observe_that(int holds, const char *format, ...)
{
    if (holds)
        return;
    va_list arguments;
    va_start(arguments, format);
    fail("broken rule", format, arguments);
}

static void check_participant(const struct observer *observer, int who)
{
    if (who < 0 || who >= observer->count)
        __baton_observer_misused("there is no participant %d; they are numbered 0 to %d", who,
                                 observer->count - 1);
}

struct participant *__baton_observer_lock(struct observer *observer, int who)
{
    check_participant(observer, who);
    __baton_silent_acquire(&observer->lock);
    return &observer->participants[who];
}

PUBLIC struct observer *observer_create(const char *place, int participants)
{
    if (participants < 1 || participants > OBSERVE_PARTICIPANT_LIMIT)
        __baton_observer_misused("an observer takes 1 to %d participants, not %d",
                                 OBSERVE_PARTICIPANT_LIMIT, participants);
    size_t size =
        sizeof(struct observer) + participants * (sizeof(struct participant) + participants);
    long address =
        system_call(SYS_mmap, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (address < 0)
        __baton_observer_misused("there is no memory for an observer");

    struct observer *observer = (struct observer *)address;
    observer->size = size;
    snprintf(observer->place, sizeof observer->place, "%s", place);
    observer->count = participants;
    observer->relations = (unsigned char *)&observer->participants[participants];
    observer->overtaking_limit = INT_MAX;
    for (int who = 0; who < participants; who++) {
        struct participant *participant = &observer->participants[who];
        snprintf(participant->name, sizeof participant->name, "participant %d", who);
        participant->figures.name = participant->name;
    }
    return observer;
}

PUBLIC void observer_name(struct observer *observer, int who, const char *format, ...)
{
    struct participant *participant = __baton_observer_lock(observer, who);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(participant->name, sizeof participant->name, format, arguments);
    va_end(arguments);
    __baton_silent_release(&observer->lock);
}

PUBLIC void observer_destroy(struct observer *observer)
{
    __baton_observer_check_arrivals(observer);
    system_call(SYS_munmap, observer, observer->size);
}

PUBLIC void observer_require_at_most(struct observer *observer, int count)
{
    if (count < 1)
        __baton_observer_misused("a limit of %d inside would let nobody in", count);
    observer->capacity = count;
}

PUBLIC void observer_require_apart(struct observer *observer, int who, int other)
{
    check_participant(observer, who);
    if (other != OBSERVE_EVERYONE)
        check_participant(observer, other);
    for (int i = 0; i < observer->count; i++) {
        if (i != who && (i == other || other == OBSERVE_EVERYONE)) {
            *relation(observer, who, i) |= APART;
            *relation(observer, i, who) |= APART;
        }
    }
}

PUBLIC void observer_require_order(struct observer *observer, int first, int second)
{
    check_participant(observer, first);
    check_participant(observer, second);
    if (first == second)
        __baton_observer_misused("participant %d cannot come after itself", first);
    *relation(observer, second, first) |= FOLLOWS;
}

PUBLIC void observer_require_progress(struct observer *observer)
{
    observer->needs_progress = true;
}

PUBLIC void observer_require_bounded_waiting(struct observer *observer, int overtakings)
{
    if (overtakings < 0)
        __baton_observer_misused("a bound of %d overtakings cannot be met", overtakings);
    observer->overtaking_limit = overtakings;
}

static struct observer_figures total_figures(const struct observer *observer)
{
    struct observer_figures total = {.name = "everyone"};
    for (int who = 0; who < observer->count; who++) {
        const struct observer_figures *one = &observer->participants[who].figures;
        total.entries += one->entries;
        if (one->longest_wait > total.longest_wait)
            total.longest_wait = one->longest_wait;
        if (one->worst_overtaking > total.worst_overtaking)
            total.worst_overtaking = one->worst_overtaking;
        if (one->most_inside > total.most_inside)
            total.most_inside = one->most_inside;
    }
    return total;
}

PUBLIC struct observer_figures observer_figures(struct observer *observer, int who)
{
    bool everyone = who == OBSERVE_EVERYONE;
    struct participant *participant = __baton_observer_lock(observer, everyone ? 0 : who);
    struct observer_figures figures = everyone ? total_figures(observer) : participant->figures;
    __baton_silent_release(&observer->lock);
    return figures;
}

/* Says who raced, which locks each held, and why those did not help. */
#include "check/program/race_report.h"
#include "base/report.h"
#include "check/program/cause.h"
#include "check/program/happens_before.h"
#include "check/program/race.h"
#include "check/program/relevance.h"
#include "debug/cause.h"
#include "debug/wait_graph.h"
#include <stdio.h>

enum { LOCKS_LISTED = 4 };

static const char *verb_of(const struct past_access *side)
{
    if (side->operation.kind == ACCESS_FREE)
        return "frees";
    return side->writes ? "writes" : "reads";
}

static struct step *step_of(const struct past_access *side)
{
    struct step *step = step_of_before(side->actor, NULL);
    while (step != NULL && step->number > side->step)
        step = step_of_before(side->actor, step);
    return step;
}

/* The step by which the side took what it has at that address, if that is a lock. */
static struct step *taking_of_lock(const struct past_access *side, user_address address)
{
    struct step *step = step_of(side);
    while (step != NULL &&
           !(step_takes(step) &&
             (step->change != 0 ? step->channel->key : step->operation.address) == address))
        step = step_of_before(side->actor, step);
    return step != NULL && cause_is_lock(step) ? step : NULL;
}

struct lock_list {
    const struct step *takings[LOCKS_LISTED];
    int count;
};

static struct lock_list locks_of(const struct past_access *side)
{
    struct lock_list locks = {0};
    for (const struct held *held = side->locks; held != NULL && locks.count < LOCKS_LISTED;
         held = held->next) {
        struct step *taking = taking_of_lock(side, held->address);
        relevance_cite(taking);
        if (taking != NULL)
            locks.takings[locks.count++] = taking;
    }
    return locks;
}

/* A lock may be made of atomics, a file or a set of semaphores, and then it goes unseen. */
static bool may_hold_unseen_lock(const struct past_access *side)
{
    for (const struct step *step = step_of(side); step != NULL;
         step = step_of_before(side->actor, step)) {
        int call = step->operation.kind == OPERATION_CALL ? step->operation.call : -1;
        if (step->operation.kind == ACCESS_UPDATE || call == SYS_set_wait ||
            call == SYS_lock_file || call == SYS_lock_range || call == SYS_ipc_operate)
            return true;
    }
    return false;
}

static void report_side(const struct past_access *side, const struct lock_list *locks)
{
    char who[THREAD_LABEL_SIZE], site[SITE_TEXT_SIZE], name[PLACE_TEXT_SIZE];
    char names[LOCKS_LISTED * (PLACE_TEXT_SIZE + sizeof " and ")] = "no lock";
    for (int i = 0, used = 0; i < locks->count; i++) {
        program_log_name(locks->takings[i], name);
        used += snprintf(names + used, sizeof names - used, "%s%s", i > 0 ? " and " : "", name);
    }
    wait_graph_label(side->actor->id, who);
    site_mark(side->operation.site, side->actor->pid, site);
    bool is_known = locks->count > 0 || !may_hold_unseen_lock(side);
    report_line("  %s %s it%s in %s%s%s", who, verb_of(side), side->atomic ? " atomically" : "",
                site, is_known ? ", holding " : "", is_known ? names : "");
    relevance_cite(step_of(side));
}

/* As with pthread_create(..., &i) in a loop: the new thread's first look is at its creator's local,
 * which the creator has gone on to change. */
static bool report_changed_argument(const struct past_access *writer,
                                    const struct past_access *reader)
{
    const struct step *write = step_of(writer), *read = step_of(reader);
    if (!writer->writes || reader->writes || write == NULL || !write->on_own_stack)
        return false;
    struct step *creation = step_of_before(writer->actor, write);
    while (creation != NULL &&
           !(step_calls(creation, SYS_thread_create) && (int)creation->value == reader->actor->id))
        creation = step_of_before(writer->actor, creation);
    if (creation == NULL || read == NULL || creation->actor->pid != reader->actor->pid)
        return false;
    const struct step *next = step_of_after(writer->actor, creation);
    while (next != NULL && !steps_overlap(next, write))
        next = step_of_after(writer->actor, next);
    bool is_loop = next != NULL && step_reads(next) && step_of_after(writer->actor, next) != NULL &&
                   step_writes(step_of_after(writer->actor, next)) &&
                   step_of_after(writer->actor, next)->value == next->value + 1;
    if (!is_loop)
        return false;
    char creator[THREAD_LABEL_SIZE];
    wait_graph_label(writer->actor->id, creator);
    report_line("Cause: the new thread has a pointer to a local of %s, which counts on after "
                "pthread_create.",
                creator);
    report_line(
        "Remedy: if it is the thread's number, give each thread a variable of its own, such "
        "as &id[i].");
    relevance_cite(creation);
    return true;
}

/* Two that hold a lock at one address may have a copy each, or both be readers. */
static void report_race_cause(const struct lock_list locks[2])
{
    for (int i = 0; i < locks[0].count * locks[1].count; i++) {
        const struct step *one = locks[0].takings[i / locks[1].count];
        const struct step *other = locks[1].takings[i % locks[1].count];
        if (!steps_name_one_lock(one, other))
            continue;
        char name[PLACE_TEXT_SIZE];
        program_log_name(one, name);
        if (one->channel != other->channel && one->actor->pid != other->actor->pid)
            cause_report_copy(name, one->actor->id, "took", other->actor->id, "took");
        else
            report_line("Cause: nothing orders the two, as %s let both in at once.", name);
        return;
    }
    if (report_changed_argument(&race_sides[0], &race_sides[1]) ||
        report_changed_argument(&race_sides[1], &race_sides[0]))
        return;
    report_line("Cause: nothing orders the two, so either may come first%s.",
                locks[0].count > 0 && locks[1].count > 0 ? ": they hold different locks" : "");
}

void race_report(void)
{
    const struct past_access *first = &race_sides[0], *second = &race_sides[1];
    const struct past_access *narrow =
        first->operation.size < second->operation.size ? first : second;
    const struct lock_list locks[2] = {locks_of(first), locks_of(second)};
    char one[THREAD_LABEL_SIZE], other[THREAD_LABEL_SIZE];
    wait_graph_label(first->actor->id, one);
    wait_graph_label(second->actor->id, other);
    report_line("Data race on {data %d 0x%lx %zu}: %s %s it and %s %s it.",
                program_log_pid(narrow->actor, narrow->operation.site), narrow->operation.address,
                narrow->operation.size, one, verb_of(first), other, verb_of(second));
    report_race_cause(locks);
    report_side(first, &locks[0]);
    report_side(second, &locks[1]);
}

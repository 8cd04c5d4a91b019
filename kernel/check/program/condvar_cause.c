/* Compares what a waiter tested with what others wrote and signalled afterwards. */
#include "check/program/condvar_cause.h"
#include "base/report.h"
#include "check/program/calls.h"
#include "check/program/relevance.h"
#include "debug/wait_graph.h"

enum { TEST_LIMIT = 8, WAKES_EXAMINED = 32, LEAST_POINTER = 0x400000 };

/* The reads by which a thread decided to wait on a condition variable, latest first. */
struct test {
    struct step *reads[TEST_LIMIT];
    int count;
};

static bool is_pointer(const struct step *read)
{
    return read->operation.size == WORD_SIZE && read->value >= LEAST_POINTER &&
           !read->word->contested;
}

static bool gains_mutex(const struct step *step)
{
    return (step->operation.call == SYS_mutex_acquire && step_takes(step)) ||
           (step->operation.call == SYS_condvar_wait && step->operation.kind == OPERATION_WAKE);
}

/* Collects what the actor has read since it last got a mutex, and returns the step that got it. */
static struct step *collect_reads(const struct step *end, struct test *test)
{
    struct step *step = step_of_before(end->actor, end);
    for (; step != NULL && !gains_mutex(step); step = step_of_before(end->actor, step)) {
        if (step_reads(step) && !is_pointer(step) && test->count < TEST_LIMIT)
            test->reads[test->count++] = step;
    }
    return step;
}

/* The last write to what `read` read, after one step and before another. */
static struct step *last_write(const struct step *read, const struct step *after,
                               const struct step *before)
{
    for (struct step *step = step_before(before); step != NULL && step->index > after->index;
         step = step_before(step)) {
        if (step_writes(step) && steps_overlap(step, read))
            return step;
    }
    return NULL;
}

/* A signal found nobody, and the waiter could not learn of it: either it tests nothing, or what it
 * tested changed before it waited. */
bool condvar_report_lost_signal(struct step *wait)
{
    if (!step_calls(wait, SYS_condvar_wait) || wait->waker != 0)
        return false;
    struct step *signal = step_before(NULL);
    while (signal != NULL &&
           !(signal->channel == wait->channel && step_calls(signal, SYS_condvar_signal) &&
             signal->actor != wait->actor))
        signal = step_before(signal);
    if (signal == NULL || signal->index > wait->index || signal->value != 0)
        return false;

    struct test test = {0};
    struct step *lock = collect_reads(wait, &test), *change = NULL, *stale = NULL;
    bool tests_nothing = test.count == 0;
    if (tests_nothing && lock != NULL)
        collect_reads(lock, &test); /* it may have tested before it locked */
    for (int i = 0; i < test.count && stale == NULL; i++) {
        change = last_write(test.reads[i], test.reads[i], signal);
        if (change != NULL && change->actor != wait->actor && change->value != test.reads[i]->value)
            stale = test.reads[i];
    }
    if (stale == NULL && !tests_nothing)
        return false;

    char waiter[THREAD_LABEL_SIZE], signaller[THREAD_LABEL_SIZE], name[PLACE_TEXT_SIZE];
    wait_graph_label(wait->actor->id, waiter);
    wait_graph_label(signal->actor->id, signaller);
    program_log_name(wait, name);
    report_line("Cause: the signal came before the wait, and was lost: %s signalled %s when nobody "
                "waited, and only then did %s wait.",
                signaller, name, waiter);
    if (stale != NULL) {
        program_log_name(stale, name);
        report_line("Remedy: hold the mutex to change %s, and from the test of it to the wait.",
                    name);
        relevance_cite(stale);
        relevance_cite(change);
    } else {
        report_line("Remedy: a condition variable remembers nothing. Set a flag under the mutex, "
                    "and wait in a `while` loop that tests it.");
    }
    relevance_cite(lock);
    relevance_cite(signal);
    relevance_cite(wait);
    return true;
}

/* The flag that a waiter tested has flipped since, but the signal for that went to another. */
bool condvar_report_stolen_signal(struct step *wait)
{
    struct test test = {0};
    if (trial.verdict != VERDICT_DEADLOCK || !step_calls(wait, SYS_condvar_wait) ||
        wait->waker != 0 || collect_reads(wait, &test) == NULL || test.count != 1)
        return false;
    struct step *read = test.reads[0], *change = last_write(read, wait, NULL), *signal = change;
    if (change == NULL || read->value > 1 || change->value != !read->value)
        return false;
    while (signal != NULL &&
           !(signal->channel == wait->channel && step_calls(signal, SYS_condvar_signal)))
        signal = step_after(signal);
    if (signal == NULL || signal->value == 0)
        return false;

    char waiter[THREAD_LABEL_SIZE], flag[PLACE_TEXT_SIZE], name[PLACE_TEXT_SIZE];
    wait_graph_label(wait->actor->id, waiter);
    program_log_name(read, flag);
    program_log_name(wait, name);
    report_line(
        "Cause: %s has changed since %s tested it, but the signal on %s woke another thread.", flag,
        waiter, name);
    report_line("Remedy: wake all with pthread_cond_broadcast, or give each kind of waiter a "
                "condition variable.");
    struct step *cited[] = {read, wait, change, signal};
    for (size_t i = 0; i < sizeof cited / sizeof(struct step *); i++)
        relevance_cite(cited[i]);
    return true;
}

/* Whether the actor acts on its wake-up, by a write or by failing, before it tests again. */
static bool goes_on_untested(const struct step *wake, const struct test *test)
{
    const struct step *step = wake;
    while ((step = step_of_after(wake->actor, step)) != NULL) {
        for (int i = 0; i < test->count; i++) {
            if (step->operation.site == test->reads[i]->operation.site)
                return false;
        }
        if (step_calls(step, SYS_condvar_wait))
            return false;
        if (step_calls(step, SYS_mutex_release))
            break;
    }
    if (wake->actor == trial.culprit && step == NULL)
        return true;
    for (const struct step *own = wake; own != NULL; own = step_of_after(wake->actor, own)) {
        if (step_writes(own) && own->word->contested)
            return true;
        if (own != wake && gains_mutex(own))
            return false;
    }
    return wake->actor == trial.culprit;
}

/* As in `do wait(); while (passes == 0);`, the waiter may test something else than at first. */
static bool reads_signallers_news(const struct step *wait, const struct step *signal,
                                  const struct step *wake)
{
    const struct step *next = step_of_after(wake->actor, wake);
    while (next != NULL && next->word == NULL)
        next = step_of_after(wake->actor, next);
    const struct step *write =
        next != NULL && step_reads(next) ? last_write(next, wait, wake) : NULL;
    return signal != NULL && write != NULL && write->actor == signal->actor;
}

/* A thread woke to find what it had tested as it was before, or changed by a third since the
 * signal, and went on all the same. */
static bool report_if_for_while(struct step *wake)
{
    struct step *wait = step_of_wait(wake);
    struct test test = {0};
    if (wait == NULL || wake->failed || wake->interrupted || collect_reads(wait, &test) == NULL ||
        !goes_on_untested(wake, &test))
        return false;
    struct step *signal = wait->waker != 0 ? program_log_at(wait->waker) : NULL;
    if (signal != NULL && !step_calls(signal, SYS_condvar_signal))
        signal = NULL; /* the wake-up was spurious, and this only passed the mutex on */
    struct step *tested = NULL, *theft = NULL;
    bool is_as_before = true;
    for (int i = 0; i < test.count; i++) {
        struct step *read = test.reads[i], *write = last_write(read, read, wake);
        if ((write != NULL && write->actor == wake->actor) || last_write(read, read, wait) != NULL)
            continue; /* such as a count of waiters */
        is_as_before &= write == NULL || write->value == read->value;
        bool is_theft = write != NULL && signal != NULL && write->index > signal->index &&
                        (write->actor != signal->actor || write->value == read->value);
        if (theft == NULL && (is_theft || tested == NULL || !tested->word->contested)) {
            tested = read;
            theft = is_theft ? write : NULL;
        }
    }
    if (tested == NULL ||
        (theft == NULL && (!is_as_before || reads_signallers_news(wait, signal, wake))))
        return false;

    char waiter[THREAD_LABEL_SIZE], thief[THREAD_LABEL_SIZE], name[PLACE_TEXT_SIZE];
    wait_graph_label(wake->actor->id, waiter);
    program_log_name(tested, name);
    if (theft != NULL) {
        wait_graph_label(theft->actor->id, thief);
        report_line(
            "Cause: %s does not test %s again after its wait, and %s changed it between the "
            "signal and the wake-up.",
            waiter, name, thief);
    } else {
        report_line("Cause: %s does not test %s again after %s, and it still has the value that "
                    "made the thread wait.",
                    waiter, name, signal != NULL ? "its wait" : "a spurious wake-up");
    }
    report_line("Remedy: wait in a `while` loop, not under an `if`.");
    struct step *cited[] = {tested, wait,  signal != NULL ? last_write(tested, wait, signal) : NULL,
                            signal, theft, wake};
    for (size_t i = 0; i < sizeof cited / sizeof(struct step *); i++)
        relevance_cite(cited[i]);
    return true;
}

bool condvar_report_if_for_while(void)
{
    int examined = 0;
    for (struct step *step = step_before(NULL); step != NULL && examined < WAKES_EXAMINED;
         step = step_before(step)) {
        if (step->operation.kind != OPERATION_WAKE || step->operation.call != SYS_condvar_wait)
            continue;
        if (report_if_for_while(step))
            return true;
        examined++;
    }
    return false;
}

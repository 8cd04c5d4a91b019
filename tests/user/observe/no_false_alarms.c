/* A participant may stop for any time between a step and its word to the observer. */
#include "participants.h"

#include <string.h>
#include <unistd.h>

static void slow_exit_is_progress(void)
{
    observer = observer_create("the section", 2);
    observer_require_progress(observer);
    visit(0);
    observe_request(observer, 1);
    for (int i = 0; i < 500; i++)
        observe_retry(observer, 1);
    observe_rest(observer, 0);
    observe_retry(observer, 1);
    observe_enter(observer, 1);
    assert(observer_figures(observer, 1).longest_wait > 0);
    observer_destroy(observer);
}

/* With room for two, participant 0 may have got in and not yet said so. */
static void slow_entry_is_not_overtaken(void)
{
    observer = observer_create("the pool", 2);
    observer_require_at_most(observer, 2);
    observer_require_bounded_waiting(observer, 0);
    observe_request(observer, 0);
    observe_retry(observer, 0);
    visit(1);
    assert(observer_figures(observer, 0).worst_overtaking == 0);
    observer_destroy(observer);
}

static int ends[2];
static atomic_int asked;

static void wait_for_input(int who)
{
    char byte = 0;
    if (who == 0) {
        observe_request(observer, 0);
        asked = 1;
        assert(read(ends[0], &byte, 1) == 1);
        return;
    }
    while (!asked)
        sched_yield();
    for (int i = 0; i < 100; i++) {
        visit(1);
        sched_yield();
    }
    assert(write(ends[1], &byte, 1) == 1);
}

static void blocked_elsewhere_is_not_in_line(void)
{
    assert(pipe(ends) == 0);
    observer = observer_create("the section", 2);
    observer_require_at_most(observer, 1);
    observer_require_bounded_waiting(observer, 0);
    run_threads(2, wait_for_input);
    observer_destroy(observer);
}

static void receivers_may_report_out_of_order(void)
{
    observer = observer_create("the queue", 4);
    for (int round = 0; round < 2; round++) {
        observe_send(observer, 0, 1);
        observe_send(observer, 0, 2);
        observe_send(observer, 1, 3);
        observe_receive(observer, 2, 3);
        observe_receive(observer, 2, 2);
        observe_receive(observer, 3, 1);
    }
    observer_destroy(observer);
}

static void figures_are_kept_without_a_bound(void)
{
    observer = observer_create("the section", 3);
    observer_name(observer, 0, "slow %d", 1);
    observer_require_apart(observer, 0, 1);
    observe_request(observer, 0);
    observe_retry(observer, 0);
    visit(1);
    visit(2); /* not a rival */
    visit(1);
    observe_enter(observer, 0);
    struct observer_figures slow = observer_figures(observer, 0);
    assert(strcmp(slow.name, "slow 1") == 0 && slow.entries == 1 && slow.worst_overtaking == 2);
    observer_destroy(observer);
}

int main(void)
{
    slow_exit_is_progress();
    slow_entry_is_not_overtaken();
    blocked_elsewhere_is_not_in_line();
    receivers_may_report_out_of_order();
    figures_are_kept_without_a_bound();
}

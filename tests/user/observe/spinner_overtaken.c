/* Overtakings of a busy waiter count from its first retry, and only for latecomers. */
// status: 134
// report: participant 0 was overtaken 3 times in one wait for the section, last by participant 3
#include "participants.h"

int main(void)
{
    observer = observer_create("the section", 4);
    observer_require_at_most(observer, 1);
    observer_require_bounded_waiting(observer, 2);
    observe_request(observer, 0);
    for (int i = 0; i < 5; i++)
        visit(1);
    observe_request(observer, 2);
    observe_retry(observer, 0);
    observe_enter(observer, 2);
    observe_leave(observer, 2);
    visit(1);
    visit(1);
    visit(3);
}

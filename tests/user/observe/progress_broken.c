/* Strict alternation keeps one out once the other has lost interest. */
// status: 134
// report: progress: participant 0 is kept out of the section, though nobody else
#include "participants.h"

static atomic_int turn;

static void take_turn(int who)
{
    observe_request(observer, who);
    while (turn != who)
        observe_retry(observer, who);
    observe_enter(observer, who);
    observe_leave(observer, who);
    turn = 1 - who;
    observe_rest(observer, who);
}

/* One thread plays both. With two, either could be the one kept out, by whichever was slow. */
int main(void)
{
    observer = observer_create("the section", 2);
    observer_require_progress(observer);
    take_turn(0);
    take_turn(1);
    take_turn(0);
    take_turn(0);
}

/* Strict alternation keeps one out once the other has lost interest. */
// status: 134
// report: progress: participant 0 is kept out of the section, though nobody else
#include "participants.h"

static atomic_int turn;

static void alternate(int who)
{
    for (int round = 0; round < (who == 0 ? 3 : 1); round++) {
        observe_request(observer, who);
        while (turn != who)
            observe_retry(observer, who);
        observe_enter(observer, who);
        observe_leave(observer, who);
        turn = 1 - who;
        observe_rest(observer, who);
    }
}

int main(void)
{
    observer = observer_create("the section", 2);
    observer_require_progress(observer);
    run_threads(2, alternate);
}

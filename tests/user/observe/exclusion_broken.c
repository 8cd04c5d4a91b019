/* Two processes inside together end the whole job, a busy bystander included. */
// status: 134
// report: broken rule: mutual exclusion: child entered the vault while parent was inside
#include "participants.h"

#include <unistd.h>

int main(void)
{
    observer = observer_create("the vault", 2);
    observer_name(observer, 0, "parent");
    observer_name(observer, 1, "%s", "child");
    observer_require_at_most(observer, 1);
    observe_enter(observer, 0);
    if (fork() == 0)
        visit(1);
    for (;;)
        sched_yield();
}

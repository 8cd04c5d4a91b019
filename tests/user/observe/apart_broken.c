/* The apart rule binds both ways, and binds nobody else. */
// status: 134
// report: mutual exclusion: participant 1 entered the file while participant 2 was inside
#include "participants.h"

int main(void)
{
    observer = observer_create("the file", 3);
    observer_require_apart(observer, 2, OBSERVE_EVERYONE);
    observe_enter(observer, 0);
    visit(1);
    observe_leave(observer, 0);
    observe_enter(observer, 2);
    visit(1);
}

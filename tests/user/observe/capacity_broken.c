/* A room for two takes two, and not a third. */
// status: 134
// report: at most 2 inside: participant 3 entered the room when it was full
#include "participants.h"

int main(void)
{
    observer = observer_create("the room", 4);
    observer_require_at_most(observer, 2);
    observe_enter(observer, 0);
    visit(1);
    observe_enter(observer, 2);
    visit(3);
}

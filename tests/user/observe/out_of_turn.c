/* Events must come in an order that makes sense. */
// status: 134
// report: cannot observe: participant 0 called observe_leave while waiting
#include "participants.h"

int main(void)
{
    observer = observer_create("the room", 1);
    observe_request(observer, 0);
    observe_leave(observer, 0);
}

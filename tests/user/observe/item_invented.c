/* An item must have been sent. */
// status: 134
// report: participant 1 received item 9, which was not on its way
#include "participants.h"

int main(void)
{
    observer = observer_create("the queue", 3);
    observe_send(observer, 0, 7);
    observe_send(observer, 0, 8);
    observe_receive(observer, 1, 9);
}

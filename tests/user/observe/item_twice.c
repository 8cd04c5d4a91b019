/* An item must not arrive twice. */
// status: 134
// report: participant 2 received item 7, which participant 1 already had
#include "participants.h"

int main(void)
{
    observer = observer_create("the queue", 3);
    observe_send(observer, 0, 7);
    observe_send(observer, 0, 8);
    observe_receive(observer, 1, 7);
    observe_receive(observer, 2, 7);
}

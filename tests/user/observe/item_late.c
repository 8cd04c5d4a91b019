/* One sender's items must reach a receiver in order. */
// status: 134
// report: participant 1 received item 7 after item 8, but participant 0 sent it first
#include "participants.h"

int main(void)
{
    observer = observer_create("the queue", 3);
    observe_send(observer, 0, 7);
    observe_send(observer, 0, 8);
    observe_receive(observer, 1, 8);
    observe_receive(observer, 1, 7);
}

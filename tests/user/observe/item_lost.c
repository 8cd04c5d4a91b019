/* An item must arrive, however many come after it. */
// status: 134
// report: participant 0 sent item 7, which nobody received
#include "participants.h"

int main(void)
{
    observer = observer_create("the queue", 3);
    observe_send(observer, 0, 7);
    observe_send(observer, 0, 8);
    for (long item = 8; item < 8 + OBSERVE_ITEM_LIMIT; item++) {
        observe_receive(observer, 1, item);
        observe_send(observer, 0, item + 1);
    }
    observer_destroy(observer);
}

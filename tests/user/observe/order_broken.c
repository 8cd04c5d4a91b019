/* A step must wait until the one before it has finished, in every round. */
// status: 134
// report: order: participant 1 entered its step before participant 0 had finished its turn 2
#include "participants.h"

int main(void)
{
    observer = observer_create("its step", 2);
    observer_require_order(observer, 0, 1);
    visit(0);
    visit(1);
    observe_enter(observer, 0);
    visit(1);
}

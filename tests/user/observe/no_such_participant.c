/* A participant's number is checked. */
// status: 134
// report: cannot observe: there is no participant 2; they are numbered 0 to 1
#include "participants.h"

int main(void)
{
    observer = observer_create("the room", 2);
    visit(2);
}

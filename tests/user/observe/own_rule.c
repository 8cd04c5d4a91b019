/* A program's own rule is reported in its own words. */
// status: 134
// report: broken rule: the counter must be 5, not 4
#include "participants.h"

int main(void)
{
    observe_that(1, "this one holds");
    observe_that(0, "the counter must be %d, not %d", 5, 4);
}

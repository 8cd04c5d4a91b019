// status: 125
// options: --ubsan
// report: undefined behaviour at \S*undefined_behaviour\.c:13: an index out of bounds
/* The sanitizer's kernel catches an index that is one too large. */
#include "support/test.h"

static volatile int place = 3;
static volatile int seats[3];

void test_main(void)
{
    seats[place - 1] = 1;
    seats[place] = 1;
}

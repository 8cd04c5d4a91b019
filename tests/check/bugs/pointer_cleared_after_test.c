// verdict: crash
// report: null pointer[\s\S]*pointer_cleared_after_test\.c:\d+
// The pointer is atomic, but its test and its use are two steps.
#include "../threads.h"

static int value;
static int *_Atomic current = &value;

static void user(void)
{
    if (current != NULL)
        *current = 1;
}

int main(void)
{
    start(1, user);
    current = NULL;
    join_all();
}

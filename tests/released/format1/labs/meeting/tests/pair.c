/* Two threads meet, and one of them is the last. */
#include "support/test.h"
#include "sync/barrier.h"

static struct barrier meeting;

static void arrive(void)
{
    bool was_last;
    EXPECT_OK(barrier_wait(&meeting, &was_last, WAIT_FOREVER));
    if (was_last)
        note_letter('L');
}

void test_main(void)
{
    barrier_init(&meeting, "meeting", 2);
    run_together(2, arrive);
    EXPECT_EVENTS("L");
}

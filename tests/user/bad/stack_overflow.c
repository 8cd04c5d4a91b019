// options: -I lib
// report: process \d+ is killed: stack overflow\n +in descend
// report: thread \d+ \(overflow\) is killed: stack overflow\n +in descend
// report: thread \d+ \(overflow_in_big_steps\) is killed: stack overflow
/* A stack overflow in any thread is named as one, and ends only that process. */
#include "../support/survival.h"

static long descend(size_t step)
{
    volatile char room[step];
    room[0] = 1;
    return room[0] ? descend(step) + room[0] : 0;
}

ROUTINE(overflow, descend(1024))
ROUTINE(overflow_in_big_steps, descend(60000))
ROUTINE(overflow_in_thread, in_thread(overflow, NULL))
ROUTINE(overflow_in_thread_in_big_steps, in_thread(overflow_in_big_steps, NULL))

int main(void)
{
    EXPECT_EQUAL(run_as_job(overflow, NULL), -SIGSEGV);
    EXPECT_EQUAL(run_as_job(overflow_in_thread, NULL), -SIGSEGV);
    EXPECT_EQUAL(run_as_job(overflow_in_thread_in_big_steps, NULL), -SIGSEGV);
}

/* An alarm ends a real-time thread that never gives up the only CPU. */
// cpus: 1
// status: 142
#include "../../posix/expect.h"

int main(void)
{
    EXPECT_OK(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){50}));
    alarm(1);
    for (;;)
        continue;
}

// verdict: pass
// options: --schedules 20
// report: yet fail\.$(?![\s\S]*cut)
// An hour's sleep, a time-out and a loop that watches the clock all end, and never early.
#include "../threads.h"
#include <errno.h>
#include <time.h>

static void sleeper(void)
{
    time_t before = time(NULL);
    sleep(3600);
    assert(time(NULL) >= before + 3600);
}

int main(void)
{
    sem_t never;
    struct timespec deadline;
    start(1, sleeper);
    for (time_t end = time(NULL) + 3; time(NULL) < end;)
        ;
    sem_init(&never, 0, 0);
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += 60;
    assert(sem_timedwait(&never, &deadline) == -1 && errno == ETIMEDOUT);
    assert(time(NULL) >= deadline.tv_sec);
    join_all();
}

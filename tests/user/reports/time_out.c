// status: 124
// options: --timeout 2
// report: thread \d+ .* waits for semaphore items, in consumer \(time_out\.c:13\)
// report: \(main\) is running on CPU \d
// report: ^ +in main \(time_out\.c:\d+\)
// A time-out prints the same table as a deadlock.
#include "../../posix/expect.h"

static sem_t items;

static void *consumer(void *unused)
{
    sem_wait(&items);
    return unused;
}

int main(void)
{
    sem_init(&items, 0, 0);
    start_blocked(consumer, NULL);
    for (;;)
        ;
}

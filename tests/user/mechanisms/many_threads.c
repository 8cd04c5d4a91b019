// A thousand threads with default stacks can exist at once, and their memory comes back.
#include "../../posix/expect.h"

enum { THREADS = 1000, PAGES_KEPT_AT_MOST = THREADS / 2 };

static pthread_barrier_t everyone;

ROUTINE(meet, pthread_barrier_wait(&everyone))

int main(void)
{
    long free_before = sysconf(_SC_AVPHYS_PAGES);
    pthread_barrier_init(&everyone, NULL, THREADS);
    in_threads(THREADS, meet);
    WAIT_UNTIL(free_before - sysconf(_SC_AVPHYS_PAGES) < PAGES_KEPT_AT_MOST);
}

// cpus: 1 4
// options: -I lib
/* A thousand threads live at once at the default memory size, and leave nothing behind. */
#include "../support/survival.h"

enum { THREADS = 1000 };

static pthread_barrier_t all_alive;
static atomic_int leaders;

ROUTINE(meet, atomic_fetch_add(&leaders, pthread_barrier_wait(&all_alive) != 0))

static void *crowd(void *unused)
{
    EXPECT_OK(pthread_barrier_init(&all_alive, NULL, THREADS));
    in_threads(THREADS, meet);
    EXPECT_EQUAL(leaders, 1);
    return unused;
}

int main(void)
{
    EXPECT_OK(run_as_job(crowd, NULL));
}

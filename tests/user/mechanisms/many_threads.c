// cpus: 1
// A thousand threads with default stacks can exist at once, and their stacks are given back.
#include "../../posix/expect.h"

/* The kernel keeps a page table for each place where a stack has been. */
enum { THREADS = 1000, PAGES_USED_EACH = 3, PAGES_KEPT_AT_MOST = 2 * THREADS };

static pthread_barrier_t everyone;

static void *meet(void *unused)
{
    volatile char pages[PAGES_USED_EACH][4096];
    for (int i = 0; i < PAGES_USED_EACH; i++)
        pages[i][0] = 1;
    pthread_barrier_wait(&everyone);
    EXPECT_EQUAL(pages[0][0], 1);
    return unused;
}

int main(void)
{
    long free_before = sysconf(_SC_AVPHYS_PAGES);
    pthread_barrier_init(&everyone, NULL, THREADS);
    in_threads(THREADS, meet);
    EXPECT(free_before - sysconf(_SC_AVPHYS_PAGES) < PAGES_KEPT_AT_MOST);
}

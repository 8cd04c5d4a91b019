// status: 139
// cpus: 2 4
// report: a write to address 0x\w+, which is not mapped\n +in write_before_and_after \(tlb_shootdown\.c:31\)
// Once munmap has returned, no CPU can use the old mapping.
#include "../../posix/expect.h"

#include <sched.h>

enum { PAGE = 4096 };

static volatile char *page;
static atomic_bool cached, changed;

static void keep_cpu(int cpu)
{
    cpu_set_t set;
    CPU_ZERO(&set);
    CPU_SET(cpu, &set);
    EXPECT_OK(sched_setaffinity(0, sizeof set, &set));
    EXPECT_EQUAL(sched_getcpu(), cpu);
}

/* It stays on its CPU between the two writes, so nothing but a shootdown empties that TLB. */
static void *write_before_and_after(void *unused)
{
    keep_cpu(sysconf(_SC_NPROCESSORS_ONLN) - 1);
    *page = 1;
    cached = true;
    while (!changed)
        __builtin_ia32_pause();
    *page = 2;
    return unused;
}

int main(void)
{
    keep_cpu(0);
    page = mmap(NULL, PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    pthread_t writer = start(write_before_and_after, NULL);
    WAIT_UNTIL(cached);
    EXPECT_OK(munmap((void *)page, PAGE));
    changed = true;
    finish(writer);
}

// cpus: 1 2
// A loop in user mode is preempted, and a blocked process uses no CPU time.
#include "../../posix/expect.h"

enum { SPINNERS = 3 }; /* more than there are CPUs */

static struct {
    atomic_int started;
    sem_t go;
} * shared;

static void *spin_until_all_have_run(void *unused)
{
    shared->started++;
    while (shared->started < SPINNERS)
        ;
    return unused;
}

ROUTINE(wait_to_go, sem_wait(&shared->go))

static uint64_t cpu_time_of(pid_t id)
{
    baton_thread_info_t rows[16];
    int count, row = 0;
    EXPECT_OK(baton_list_threads(rows, 16, &count));
    while (row < count && rows[row].id != id)
        row++;
    EXPECT(row < count);
    return rows[row].cpu_time;
}

int main(void)
{
    shared = shared_memory(sizeof *shared);
    pid_t spinners[SPINNERS];
    for (int i = 0; i < SPINNERS; i++)
        spinners[i] = spawn(spin_until_all_have_run, NULL);
    for (int i = 0; i < SPINNERS; i++)
        EXPECT_OK(reap(spinners[i]));

    sem_init(&shared->go, 1, 0);
    pid_t sleeper = spawn(wait_to_go, NULL);
    WAIT_UNTIL(is_blocked(sleeper));
    uint64_t used = cpu_time_of(sleeper), mine = cpu_time_of(getpid());
    while (cpu_time_of(getpid()) < mine + 25 * MILLISECOND)
        ;
    EXPECT(used > 0);
    EXPECT_EQUAL(cpu_time_of(sleeper), used);
    sem_post(&shared->go);
    EXPECT_OK(reap(sleeper));
}

// cpus: 2 4
/* Priorities across CPUs, affinity and load balancing. A fault here is a wait that never ends. */
#include "support/test.h"

static struct thread *spinners[2 * CPU_LIMIT + 1];

static void spin(void)
{
    SPIN_UNTIL(atomic_load(&thread_current()->stops) != 0);
}

static bool runs(const struct thread *thread)
{
    return atomic_load(&thread->state) == THREAD_RUNNING;
}

static bool all_run(int first, int count)
{
    for (int i = first; i < first + count; i++) {
        if (!runs(spinners[i]))
            return false;
    }
    return true;
}

static void stop_spinners(int count)
{
    for (int i = 0; i < count; i++)
        thread_stop(spinners[i], WAIT_KILLABLE);
    for (int i = 0; i < count; i++)
        thread_join(spinners[i]);
}

/* The test keeps CPU 0 throughout, and no spinner's slice ever ends, so no tick can hide a thread
 * that was left waiting. */
static void the_highest_threads_run(void)
{
    int others = cpu_count - 1;
    for (int i = 0; i < 2 * others; i++)
        spinners[i] = start_on(EVERY_CPU, "spinner", spin, 10 + i);
    SPIN_UNTIL(all_run(others, others));

    thread_set_priority(spinners[0], 40); /* a waiting one rises, and displaces the lowest */
    SPIN_UNTIL(runs(spinners[0]) && all_run(others + 1, others - 1));
    thread_set_priority(spinners[0], 1); /* a running one falls */
    SPIN_UNTIL(all_run(others, others));
    thread_stop(spinners[2 * others - 1], WAIT_KILLABLE); /* one ends */
    SPIN_UNTIL(all_run(others - 1, others));
    stop_spinners(2 * others);
}

/* It goes where it displaces a lower one, and need not wait for the CPU that it was on. */
static void a_preempted_thread_moves_on(void)
{
    spinners[0] = start_on(ONLY_CPU(1), "low", spin, 1);
    spinners[1] = start_on(ONLY_CPU(0), "middle", spin, 2);
    SPIN_UNTIL(runs(spinners[0]));
    thread_sleep(FROM_NOW(MILLISECOND));
    EXPECT(!runs(spinners[1]) && thread_cpu(spinners[1]) == 0);
    thread_set_affinity(spinners[1], ONLY_CPU(0) | ONLY_CPU(1));
    SPIN_UNTIL(runs(spinners[1]) && !runs(spinners[0]));
    EXPECT_EQUAL(thread_cpu(spinners[1]), 1);
    stop_spinners(2);
}

static void affinity_is_obeyed(void)
{
    EXPECT(!thread_set_affinity(thread_current(), 0));
    EXPECT(!thread_set_affinity(thread_current(), ONLY_CPU(cpu_count)));
    spinners[0] = start_on(EVERY_CPU, "follower", spin, 1);
    for (int step = 1; step <= 2 * cpu_count; step++) {
        int mine = step % cpu_count, its = (step + 1) % cpu_count;
        EXPECT(thread_set_affinity(thread_current(), ONLY_CPU(mine)));
        EXPECT_EQUAL(this_cpu()->number, mine);
        EXPECT(thread_set_affinity(spinners[0], ONLY_CPU(its)));
        SPIN_UNTIL(atomic_load(&cpus[its].thread) == spinners[0]);
    }
    stop_spinners(1);
}

static bool each_cpu_has(int share)
{
    int counts[CPU_LIMIT] = {0};
    for (int i = 0; i < share * cpu_count; i++) {
        if (++counts[thread_cpu(spinners[i])] > share)
            return false;
    }
    return true;
}

static void equals_spread_evenly(void)
{
    thread_current()->policy = SCHED_RR;
    for (int i = 0; i < 2 * cpu_count; i++)
        spinners[i] = start_on(ONLY_CPU(0), "spinner", spin, 1);
    for (int i = 0; i < 2 * cpu_count; i++)
        thread_set_affinity(spinners[i], EVERY_CPU);
    while (!each_cpu_has(2))
        thread_sleep(FROM_NOW(5 * MILLISECOND));
    stop_spinners(2 * cpu_count);
}

void test_main(void)
{
    thread_current()->policy = SCHED_FIFO;
    thread_set_priority(thread_current(), 50);
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    RUN(the_highest_threads_run());
    RUN(a_preempted_thread_moves_on());
    RUN(affinity_is_obeyed());
    RUN(equals_spread_evenly());
}
